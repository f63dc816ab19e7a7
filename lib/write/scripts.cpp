// An ideal as a script of another system, with its ring and order as far as that can state them.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "lib/polynomial/unwrap.hpp"
#include "lib/write/dialect.hpp"
#include "lib/write/printer.hpp"

namespace gbmod::detail {
namespace {

/// What stands around and between the polynomials.
struct Script {
    std::string comment_start;
    std::string comment_end;
    std::string opening;
    std::string closing;
    std::string separator = ",\n  ";
    /// What stands for no polynomial.
    std::string nothing{};
};

struct OrderBlock {
    std::string kind;
    /// The weights, or the size.
    std::string arguments;
};

std::vector<OrderBlock> blocks_of(const Ring& ring) {
    const std::size_t n = ring.variables().size();
    const std::string text =
        Ordering::restricted(ring.order(), std::vector<bool>(n, true)).to_string();
    std::vector<OrderBlock> blocks;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t open = text.find('(', at);
        const std::size_t close = text.find(')', open);
        blocks.push_back({text.substr(at, open - at), text.substr(open + 1, close - open - 1)});
        at = close + 2;
    }
    return blocks;
}

std::string listed(const Dialect& dialect, const std::vector<std::string>& names) {
    return fmt::to_string(fmt::join(dialect.names(names), ", "));
}

std::vector<std::string> plain_names(const Ring& ring) {
    std::vector<std::string> names = symbols_of(ring);
    for (const Algebraic& number : radicals_of(ring)) {
        std::erase(names, number.name());
    }
    return names;
}

std::string definition_text(const Algebraic& number, const Dialect& dialect) {
    return dialect.translate(number.definition.to_string(), false);
}

/// Throws InputError for what the format has no words for.
void check_contents(const Ideal& ideal, Format format) {
    const Ring& ring = ideal.ring();
    const auto refuse_if = [](bool beyond, const char* what) {
        if (beyond) {
            throw InputError(fmt::format("this format cannot hold {}; use text or json", what));
        }
    };
    const bool has_ring = format == Format::singular || format == Format::macaulay2;
    const std::size_t named = ring.algebraic().size() - radicals_of(ring).size();
    refuse_if(!parts_of(ring).roots.empty() || !ideal.inequalities().empty(),
              "inequalities or roots of unknowns");
    refuse_if((has_ring || format == Format::msolve) && !ideal.poles().empty(),
              "variables in denominators");
    refuse_if((has_ring || format == Format::msolve) && !radicals_of(ring).empty(), "radicals");
    refuse_if(named > 0 && !has_ring && format != Format::maple && format != Format::latex,
              "an 'algebraic:' line");
    refuse_if(has_ring && named > 0 &&
                  (named > 1 || !ring.parameters().empty() || ring.characteristic() >> 29U != 0),
              "an algebraic number beside another, a parameter or a prime above 2^29");
}

Script singular_script(const Ring& ring, const Dialect& dialect) {
    std::string field = std::to_string(ring.characteristic());
    if (ring.characteristic() >> 31U != 0) {
        if (!ring.parameters().empty()) {
            throw InputError("Singular has no parameters modulo a prime above 2^31");
        }
        field = "(integer, " + field + ')';
    } else if (!ring.parameters().empty()) {
        field = '(' + field + ", " + listed(dialect, ring.parameters()) + ')';
    }
    std::string definition;
    for (const Algebraic& number : field_of(ring)) {
        field = fmt::format("({}, {})", field, dialect.name(number.name()));
        definition = "minpoly = " + definition_text(number, dialect) + ";\n";
    }
    std::vector<std::string> orders;
    for (const auto& [kind, arguments] : blocks_of(ring)) {
        const char* const name =
            kind == "grevlex" ? "dp" : (kind == "lex" ? "lp" : (kind == "grlex" ? "Dp" : "wp"));
        orders.push_back(fmt::format("{}({})", name, arguments));
    }
    return {"// ",
            "",
            fmt::format("ring {} = {}, ({}), ({});\n{}ideal {} =\n  ", dialect.fresh("R"), field,
                        listed(dialect, ring.variables()), fmt::join(orders, ", "), definition,
                        dialect.fresh("G")),
            ";\n",
            ",\n  ",
            "0"};
}

Script macaulay2_script(const Ring& ring, const Dialect& dialect) {
    std::string field =
        ring.characteristic() == 0 ? "QQ" : fmt::format("(ZZ/{})", ring.characteristic());
    if (!ring.parameters().empty()) {
        if (ring.characteristic() >> 29U != 0) {
            throw InputError("Macaulay2 has no parameters modulo a prime above 2^29");
        }
        field = fmt::format("(frac({}[{}]))", field, listed(dialect, ring.parameters()));
    }
    for (const Algebraic& number : field_of(ring)) {
        field = fmt::format("(toField({}[{}]/({})))", field, dialect.name(number.name()),
                            definition_text(number, dialect));
    }
    std::vector<std::string> orders;
    for (const auto& [kind, arguments] : blocks_of(ring)) {
        if (kind == "grlex") {
            orders.push_back(fmt::format("Weights => toList({}:1)", arguments));
        }
        orders.push_back(kind == "weighted"
                             ? "GRevLex => {" + arguments + '}'
                             : (kind == "grevlex" ? "GRevLex => " : "Lex => ") + arguments);
    }
    const std::string name = dialect.fresh("R");
    return {"-- ",
            "",
            fmt::format("{} = {}[{}, MonomialOrder => {{{}}}];\n{} = ideal matrix({}, {{{{\n  ",
                        name, field, listed(dialect, ring.variables()), fmt::join(orders, ", "),
                        dialect.fresh("G"), name),
            "}});\n",
            ",\n  ",
            "0"};
}

Script sympy_script(const Ring& ring, const Dialect& dialect) {
    std::string opening = fmt::format("from sympy import Add, Rational, Symbol{}\n\n",
                                      ring.algebraic().empty() ? "" : ", sqrt");
    for (const std::string& name : plain_names(ring)) {
        opening += fmt::format("{} = Symbol(\"{}\")\n", dialect.name(name), name);
    }
    return {"# ", "",
            opening + fmt::format("{} = [{}]\n{} = [\n    ", dialect.fresh("gens"),
                                  listed(dialect, ring.variables()), dialect.fresh("G")),
            "\n]\n", ",\n    "};
}

Script maple_script(const Ring& ring, const Dialect& dialect) {
    std::string opening;
    for (const Algebraic& number : field_of(ring)) {
        if (!number.radical) {
            const std::string& name = dialect.name(number.name());
            opening.insert(0, fmt::format("alias({} = RootOf({}, {})):\n", name,
                                          definition_text(number, dialect), name));
        }
    }
    return {"# ", "",
            fmt::format("{}{} := [{}]:\n{} := [\n  ", opening, dialect.fresh("vars"),
                        listed(dialect, ring.variables()), dialect.fresh("G")),
            "]:\n"};
}

Script msolve_script(const Ideal& ideal, const Dialect& dialect) {
    const Ring& ring = ideal.ring();
    const auto refuse_if = [](bool beyond, const char* what) {
        if (beyond) {
            throw InputError(fmt::format("msolve's format has no {}", what));
        }
    };
    refuse_if(!ring.parameters().empty(), "parameters");
    refuse_if(ring.characteristic() >> 31U != 0, "primes above 2^31");
    refuse_if(std::ranges::all_of(ideal.generators(), &Polynomial::is_zero), "zero ideal");
    for (const Polynomial& f : ideal.generators()) {
        refuse_if(total_degree(numerator_of(f)) >> 16U != 0, "degrees above 65535");
    }
    return {"", "",
            fmt::format("{}\n{}\n", fmt::join(dialect.names(ring.variables()), ","),
                        ring.characteristic()),
            "\n", ",\n"};
}

Script script_for(const Ideal& ideal, const Dialect& dialect, Format format) {
    const Ring& ring = ideal.ring();
    const std::string variables = listed(dialect, ring.variables());
    if (ring.variables().empty()) {
        throw InputError("a ring without variables can be written as text or json only");
    }
    switch (format) {
        case Format::msolve:
            return msolve_script(ideal, dialect);
        case Format::singular:
            return singular_script(ring, dialect);
        case Format::macaulay2:
            return macaulay2_script(ring, dialect);
        case Format::maple:
            return maple_script(ring, dialect);
        case Format::mathematica:
            return {"(* ", " *)",
                    fmt::format("{} = {{{}}};\n{} = {{\n  ", dialect.fresh("vars"), variables,
                                dialect.fresh("G")),
                    "};\n"};
        case Format::sympy:
            return sympy_script(ring, dialect);
        default:
            return {"% ", "", "\\begin{gather*}\n  ", "\n\\end{gather*}\n", ", \\\\\n  ", "0"};
    }
}

}  // namespace

void write_foreign(std::ostream& out, const Ideal& ideal, const std::string& status,
                   const WriteOptions& options) {
    const Ring& ring = ideal.ring();
    check_contents(ideal, options.format);
    const Dialect dialect(ring, options.format);
    const Script script = script_for(ideal, dialect, options.format);
    const auto comment = [&](const std::string& text) {
        if (!script.comment_start.empty()) {
            out << script.comment_start << text << script.comment_end << '\n';
        }
    };
    if (!status.empty()) {
        comment("status: " + status);
    }
    comment(fmt::format("order {}, characteristic {}{}", ring.order().to_string(),
                        ring.characteristic(),
                        ring.parameters().empty() ? "" : ", for generic values of the parameters"));
    if (!ring.parameters().empty()) {
        comment("parameters " + listed(dialect, ring.parameters()));
    }
    if (options.format == Format::latex) {
        for (const std::string& text : definition_texts(ring)) {
            comment(text + " = 0");
        }
    }
    for (const std::string& name : plain_names(ring)) {
        if (dialect.name(name) != name && options.format != Format::latex &&
            options.format != Format::sympy) {
            comment(dialect.name(name) + " stands for " + name);
        }
    }
    const std::vector<Polynomial>& list = ideal.generators();
    out << script.opening << (list.empty() ? script.nothing : "");
    bool first = true;
    print(ideal, options, [&](std::size_t i, std::string_view text, bool last) {
        // Python cannot compile a long sum, and would leave a lone number an int.
        const bool as_call = options.format == Format::sympy &&
                             (list[i].size() > 100 || total_degree(numerator_of(list[i])) == 0);
        out << (as_call && first ? "Add(" : "") << dialect.translate(text, as_call)
            << (as_call && last ? ")" : "")
            << (last && i + 1 < list.size() ? script.separator : "");
        first = last;
    });
    out << script.closing;
}

}  // namespace gbmod::detail
