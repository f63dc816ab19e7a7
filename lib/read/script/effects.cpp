#include "lib/read/script/effects.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace gbmod::detail::script {
namespace {

using enum Language;

constexpr std::array<Words, 5> assigning_signs{{
    {singular, " = ++ -- += -= *= /= "},
    {macaulay2, " = := <- += -= *= /= "},
    {python, " = := += -= *= /= **= //= %= ^= |= &= "},
    {magma | maple, " := +:= -:= *:= /:= ^:= += -= *= /= "},
    {mathematica, " = := += -= *= /= ++ -- ^= ^:= //= "},
}};

/// They assign their first argument.
constexpr std::array<Words, 2> assigning_functions{{
    {mathematica,
     " AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy Increment Decrement Set SetDelayed "
     "Unset "},
    {maple, " unassign "},
}};

constexpr std::array<Words, 5> loading_words{{
    {macaulay2, " load needs input "},
    {magma, " load iload restore "},
    {python, " load attach runfile execfile "},
    {maple, " read "},
    {mathematica, " Get "},
}};

constexpr std::array<Words, 7> upsetting_words{{
    {singular, " execute keepring qring exportto importfrom "},
    {macaulay2, " value "},
    {magma, " eval "},
    {python, " exec globals locals vars setattr "},
    {sage, " assume preparser "},
    {maple, " assign assume additionally macro parse "},
    {mathematica, " ToExpression $Assumptions $Pre $PreRead Unprotect "},
}};

/// These are followed as statements of their own, but not inside a block.
constexpr std::array<Words, 5> declaring_words{{
    {singular, " setring ring minpoly degBound multBound noether "},
    {macaulay2, " use clearAll restart "},
    {python, " var inject_variables reset "},
    {maple, " alias restart RealDomain imaginaryunit "},
    {mathematica, " Clear ClearAll Remove SetOptions "},
}};

constexpr std::array<Words, 5> ending_words{{
    {singular, " RETURN "},
    {singular | macaulay2 | magma | python | maple, " quit "},
    {singular | macaulay2 | magma | python, " exit _exit SystemExit "},
    {maple, " done stop "},
    {mathematica, " Quit Exit "},
}};

class EffectScanner {
public:
    EffectScanner(Language language, bool is_procedure)
        : language_(language), is_procedure_(is_procedure) {}

    Effects run(Nodes nodes) {
        scan(nodes, true);
        if (is_procedure_ && speaks(python | maple)) {
            effects_.assigned = globals_;
        } else if (is_procedure_ && speaks(magma)) {
            effects_.assigned.clear();
        }
        if (is_procedure_) {
            effects_.parameters = std::exchange(effects_.counters, {});
            add_words(nodes.first(std::min(find_any(nodes, " : "), nodes.size())),
                      effects_.parameters);
        }
        const auto is_local = [&](std::string_view name) {
            return locals_.contains(name) && std::ranges::count(globals_, name) == 0;
        };
        std::erase_if(effects_.assigned, is_local);
        const std::set<std::string_view> fresh(fresh_.begin(), fresh_.end());
        const std::set<std::string_view> borrowed(borrowed_.begin(), borrowed_.end());
        std::erase_if(effects_.mutated, [&](std::string_view name) {
            return fresh.contains(name) && !borrowed.contains(name);
        });
        effects_.parameters.insert(effects_.parameters.end(), borrowed.begin(), borrowed.end());
        return std::move(effects_);
    }

private:
    [[nodiscard]] bool speaks(Language set) const { return is_among(language_, set); }

    static void add_words(Nodes nodes, Effects::Places& names) {
        for (const Node& node : nodes) {
            if (node.is_word()) {
                names.push_back(node.text);
            }
            add_words(node.inside, names);
        }
    }

    /// The names on the left side that ends `before`, without their indices and members.
    [[nodiscard]] Effects::Places targets_in(Nodes before) const {
        Effects::Places names;
        for (std::size_t i = before.size(); i-- > 0;) {
            const Node& node = before[i];
            const bool is_first = i == 0 || node.starts_line;
            if (node.is_in(" do then else list try repeat ") || is_type(node) ||
                (node.is("{") && speaks(singular)) ||
                (node.kind == Node::Kind::sign && !node.is_in(" . _ # ` ") &&
                 (!node.is(",") || speaks(macaulay2 | mathematica)))) {
                break;
            }
            if (node.is_word() && (is_first || !before[i - 1].is_in(" . _ # ` "))) {
                names.push_back(node.text);
            } else if (node.is_in(" < .< ") ||
                       (node.is_group() &&
                        (is_first || before[i - 1].is_in(" , ; : = do then ")))) {
                add_words(node.inside, names);
            } else if (node.is_group() && !is_first && before[i - 1].is("Subscript")) {
                add_words(Nodes(node.inside).first(node.inside.empty() ? 0 : 1), names);
            }
            if (node.starts_line && speaks(python)) {
                break;
            }
        }
        return names;
    }

    [[nodiscard]] bool is_type(const Node& node) const {
        return speaks(singular) && node.is_word() && is_singular_type(node.text);
    }

    void scan_assignment(Nodes before, const Node& sign, Nodes after) {
        Effects::Places names = targets_in(before);
        if (sign.is_in(" ++ -- ") && !after.empty() && after[0].is_word()) {
            names.push_back(after[0].text);
        }
        if (speaks(python) && sign.is("=") && !before.empty() && before.back().is_word()) {
            // A name that is given another's value may be a second name for a list.
            const bool is_new = !after.empty() && !after[0].is_word() && !after[0].is("(");
            std::ranges::copy(names, std::back_inserter(is_new ? fresh_ : borrowed_));
        } else if (is_procedure_ && speaks(macaulay2) && sign.is(":=")) {
            locals_.insert(names.begin(), names.end());
        }
        if (speaks(python) && !before.empty() && (before.back().is("[") || sign.is_in(" += *= "))) {
            std::ranges::copy(names, std::back_inserter(effects_.mutated));
        }
        std::ranges::copy(names, std::back_inserter(effects_.assigned));
    }

    /// The names from the start of `nodes` up to one of the listed words or signs.
    static void add_leading(Nodes nodes, std::string_view until, Effects::Places& names) {
        for (const Node& node : nodes) {
            if (node.is_in(until) || node.starts_line) {
                break;
            }
            add_words({&node, 1}, names);
        }
    }

    void scan_declaration(const Node& word, Nodes after, bool is_outermost) {
        Effects::Places locals;
        if (word.is("for") && !speaks(singular | macaulay2) && (is_outermost || speaks(maple))) {
            add_leading(after, " in from to by while do := ", effects_.counters);
        } else if (word.is_in(speaks(singular) ? " export " : " global nonlocal ")) {
            add_leading(after, " ; : ", globals_);
        } else if (word.is_in(speaks(python) ? " del import as " : " kill delete ")) {
            add_leading(after, " ; : ", effects_.assigned);
            add_leading(after.first(speaks(python) && word.is("del") ? after.size() : 0), " ; ",
                        effects_.mutated);
        } else if (word.is_in(" def class ") && speaks(python)) {
            add_leading(after, " ( : ", effects_.assigned);
        } else if (is_type(word) && !after.empty() && after[0].is_word()) {
            add_leading(after, " = ; ( [ ", is_procedure_ ? locals : effects_.assigned);
        } else if (speaks(mathematica) && word.is_in(" Module Block With ") && !after.empty() &&
                   !after[0].inside.empty()) {
            for (const Nodes part : split(after[0].inside[0].inside)) {
                locals.push_back(part[0].text);
            }
        }
        locals_.insert(locals.begin(), locals.end());
    }

    void scan_word(Nodes before, const Node& word, Nodes after) {
        effects_.mentioned.push_back(word.text);
        const bool is_member = !before.empty() && before.back().is(".");
        const Nodes arguments = after.empty() ? Nodes() : Nodes(after[0].inside);
        // Singular's procedures give the ring back as they found it.
        const bool declares = row_of(declaring_words, language_, word.text) != nullptr &&
                              !(is_procedure_ && word.is_in(" ring setring minpoly "));
        const bool is_used = speaks(python) ? !after.empty() && after[0].is("(") &&
                                                  (!is_member || word.is("inject_variables"))
                                            : after.empty() || !after[0].is_in(" := -> ");
        if (is_used &&
            (declares || upsets(word.text, language_) || loads_code(word.text, language_))) {
            effects_.upset = word.text;
        } else if (ends_script(word.text, language_)) {
            effects_.ending = word.text;
        } else if (speaks(python) && mutates(word.text)) {
            if (is_member) {
                const Effects::Places names = targets_in(before.first(before.size() - 1));
                std::ranges::copy(names, std::back_inserter(effects_.mutated));
            } else {
                add_words(arguments, effects_.mutated);
            }
        } else if (row_of(assigning_functions, language_, word.text) != nullptr) {
            add_leading(arguments, speaks(maple) ? " ; " : " , [ ", effects_.assigned);
        } else if (!before.empty() &&
                   ((speaks(magma) && before.back().is("~")) ||
                    (speaks(maple) && before.back().is("'") && !after.empty() && after[0].is("'") &&
                     (after.size() == 1 || after[1].is(","))))) {
            // It is passed by reference.
            effects_.assigned.push_back(word.text);
        }
    }

    void scan(Nodes nodes, bool is_outermost) {
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Node& node = nodes[i];
            // No left side is longer, and so the scan takes linear time.
            constexpr std::size_t reach = 1000;
            const Nodes before = nodes.first(i).last(std::min(i, reach));
            const Nodes after = nodes.subspan(i + 1, std::min(nodes.size() - i - 1, reach));
            if (node.is_word()) {
                scan_declaration(node, after, is_outermost);
                scan_word(before, node, after);
            } else if (node.is_group()) {
                // Macaulay2's new ring takes its variables' names.
                if (speaks(macaulay2) && node.is("[") && i > 0 &&
                    before.back().kind != Node::Kind::sign) {
                    add_words(node.inside, effects_.assigned);
                }
                scan(node.inside, false);
            } else if (node.kind == Node::Kind::sign &&
                       row_of(assigning_signs, language_, node.text) != nullptr &&
                       (is_outermost || !speaks(python | magma) ||
                        (speaks(python) && node.is(":=")))) {
                scan_assignment(before, node, after);
            }
        }
    }

    Language language_;
    bool is_procedure_;
    Effects effects_;
    std::set<std::string_view> locals_;
    Effects::Places globals_;
    Effects::Places fresh_;
    Effects::Places borrowed_;
};

}  // namespace

Effects effects_of(Nodes nodes, Language language, bool is_procedure) {
    return EffectScanner(language, is_procedure).run(nodes);
}

bool loads_code(std::string_view word, Language language) {
    return row_of(loading_words, language, word) != nullptr;
}

bool upsets(std::string_view word, Language language) {
    return row_of(upsetting_words, language, word) != nullptr;
}

bool mutates(std::string_view word) {
    return is_one_of(word,
                     " append extend insert pop remove clear sort reverse shuffle add discard "
                     "update iadd setitem __iadd__ __setitem__ __delitem__ ");
}

bool ends_script(std::string_view word, Language language) {
    return row_of(ending_words, language, word) != nullptr;
}

bool is_singular_type(std::string_view word) {
    return is_one_of(word,
                     " bigint bigintmat cring def ideal int intmat intvec link list map matrix "
                     "module number poly qring resolution ring string vector ");
}

}  // namespace gbmod::detail::script
