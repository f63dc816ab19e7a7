// The result of a reading: the ring as header lines for gbmod's own reader, and the equations.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail::script {
namespace {

class Outline {
public:
    void add(std::string_view text, std::string_view origin) {
        result_.pieces.emplace_back(result_.text.size(), origin);
        result_.text.append(text).push_back(' ');
    }
    /// A header line of the source's own wins.
    void line(const char* key, std::optional<std::string_view> own, const std::string& value,
              std::string_view origin) {
        if (own || !value.empty()) {
            add(fmt::format("\n{}: {}", key, own.value_or(value)), own.value_or(origin));
        }
    }
    Translation take() { return std::move(result_); }

private:
    Translation result_;
};

std::string with_commas(const Names& names) {
    return fmt::to_string(fmt::join(names, ", "));
}

std::vector<Formula> symbols_in(const Formulas& formulas, std::span<const Formula> results) {
    std::vector<Formula> steps = formulas.needed_by(results);
    std::erase_if(steps, [&](Formula f) { return formulas.as_symbol(f) == nullptr; });
    return steps;
}

/// Of the algebraic name at `position`.
std::string definition_text(const Source& source, const Formulas& formulas, const Domain& field,
                            std::size_t position) {
    const Formula definition = field.definitions[position];
    Names names(field.algebraic.begin(), field.algebraic.begin() + position);
    std::map<std::string, std::string> renamed;
    for (const Formula f : symbols_in(formulas, {&definition, 1})) {
        if (const std::string& name = formulas.as_symbol(f)->name; !holds(names, name)) {
            renamed[name] = field.algebraic[position];
        }
        if (renamed.size() > 1) {
            source.fail(formulas[f].place, "a definition must hold one new name");
        }
    }
    names.push_back(field.algebraic[position]);
    Scope scope(source.at(formulas[definition].place, [&] { return Ring(names); }));
    return expand(source, formulas, {&definition, 1}, scope, false, renamed).values[0].to_string();
}

/// The equations of a script, ready for the ring that the header lines give.
struct Equations {
    const Source& source;
    std::shared_ptr<const Formulas> formulas;
    Values leaves;
    Language language;
    /// An ideal of a ring holds polynomials, where a list of equations can hold fractions.
    bool is_ideal;

    void check_denominator(Fraction& value, std::string_view place, bool& has_noted) const {
        if (is_constant(value.denominator) || value.numerator.is_zero() ||
            (has_noted && !is_ideal)) {
            return;
        }
        const Polynomial common = common_factor(value.numerator, value.denominator);
        if (is_ideal) {
            value = {exact_quotient(value.numerator, common),
                     exact_quotient(value.denominator, common)};
            if (!is_constant(value.denominator) || language == Language::macaulay2) {
                source.fail(place,
                            "this quotient lies in the field of fractions, and not in the ring");
            }
        } else if (!is_constant(common)) {
            has_noted = true;
            source.note(
                place,
                "no denominator may vanish here, even one that the script's system would cancel");
        }
    }

    std::vector<Relation> operator()(Scope& scope, bool multiply_denominators) const {
        std::vector<Formula> results;
        for (const Value& leaf : leaves) {
            results.push_back(leaf->formula);
        }
        Expansion expansion = expand(source, *formulas, results, scope, multiply_denominators);
        std::vector<Relation> relations;
        bool has_noted = false;
        for (std::size_t i = 0; i < leaves.size(); ++i) {
            const Datum& leaf = *leaves[i];
            if (leaf.relation >= Relation::Kind::positive && scope.ring().characteristic() != 0) {
                source.fail(leaf.place, "there are no signs modulo p");
            }
            source.at(leaf.place,
                      [&] { check_denominator(expansion.values[i], leaf.place, has_noted); });
            relations.push_back({std::move(expansion.values[i]), leaf.relation});
        }
        for (const Polynomial& root : expansion.odd_roots) {
            relations.push_back({{root, Polynomial(scope.ring(), 1)}, Relation::Kind::nonnegative});
        }
        if (!parts_of(scope.ring()).roots.empty()) {
            source.note(leaves[0]->place,
                        "with a root or an absolute value of an unknown, only real values are "
                        "sought, where the script's system may find others");
        }
        return relations;
    }
};

}  // namespace

Reading::Reading(const Source& source, Guess guess)
    : source_(source), language_(guess.language), is_certain_(guess.is_certain) {
    read_own_comments();
}

ScriptSystem Reading::finish(const Header& header) {
    const Value system = the_system();
    Values leaves = leaves_of(system);
    std::vector<Formula> results;
    for (const Value& leaf : leaves) {
        results.push_back((leaf->is(Kind::relation) ? *leaf : need(leaf, Kind::scalar)).formula);
    }
    if (!asked_) {
        apply_polys(request_, system, false);
    }
    const std::vector<Formula> occurring = symbols_in(*formulas_, results);
    std::vector<Formula> symbols = occurring;
    symbols.insert(symbols.end(), request_.unknowns.begin(), request_.unknowns.end());
    const Domain domain = domain_of(system, symbols);
    check_symbols(domain, symbols);
    const auto is_inequality = [](const Value& v) {
        return v->relation >= Relation::Kind::positive;
    };
    std::ranges::move(conditions_on(domain, symbols, std::ranges::any_of(leaves, is_inequality)),
                      std::back_inserter(leaves));
    if (!derivation_.empty() && (surely_derives_ || !asked_)) {
        note(derivation_, fmt::format("'{}' is not carried out, and does not change the system",
                                      derivation_.substr(0, 40)));
    }

    // Lines of gbmod's own before the script say which names are which.
    const bool has_names = header.variables || header.parameters || header.algebraic;
    const std::string_view place = system->place;
    Outline out;
    out.line("variables", header.variables,
             has_names && !has_ring_ ? "" : with_commas(domain.variables), place);
    out.line("parameters", header.parameters,
             header.variables ? "" : with_commas(domain.parameters), place);
    out.line("characteristic", header.characteristic, domain.characteristic, place);
    out.line("order", header.order, domain.order, place);
    out.line("nonzero", header.nonzero, "", place);
    out.line("algebraic", header.algebraic, domain.definitions.empty() ? "" : " ", place);
    for (std::size_t i = 0; !header.algebraic && i < domain.definitions.size(); ++i) {
        out.add((i > 0 ? ", " : "") + definition_text(source_, *formulas_, domain, i),
                (*formulas_)[domain.definitions[i]].place);
    }
    out.add("\n[", place);
    std::set<std::string_view> seen;
    for (const Formula f : occurring) {
        if (const std::string& name = formulas_->as_symbol(f)->name; seen.insert(name).second) {
            out.add(name + ',', (*formulas_)[f].place);
        }
    }
    out.add("]", place);
    return {out.take(), Equations{source_, formulas_, std::move(leaves), language_,
                                  has_ring_ && system->is(Kind::ideal)}};
}

}  // namespace gbmod::detail::script

namespace gbmod::detail {

ScriptSystem read_script(const Source& source, script::Guess guess) {
    // Not by assignment in the `try`: gcc 12 then drops the target's first value.
    const Header header = [&] {
        try {
            return read_header(source);
        } catch (const ParseError&) {
            // Maple's first lines can look like a header.
            Header none;
            none.body = source.text();
            return none;
        }
    }();
    try {
        script::Reading reading(source, guess);
        reading.run(header.body);
        return reading.finish(header);
    } catch (const script::Problem& problem) {
        source.fail(problem.place, problem.cause);
    }
}

}  // namespace gbmod::detail
