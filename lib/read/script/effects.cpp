#include "lib/read/script/effects.hpp"

#include <algorithm>
#include <array>
#include <set>
#include <utility>

namespace gbmod::detail::script {
namespace {

using enum Language;

/// With an operator before it, each of them assigns too.
constexpr std::array<Words, 6> assigning_signs{{
    {singular, " = ++ -- += -= *= /= "},
    {macaulay2, " = := <- += -= *= /= "},
    {python, " = := += -= *= /= **= //= %= ^= |= &= "},
    {magma | maple, " := +:= -:= *:= /:= ^:= += -= *= /= "},
    {maple, " ++ -- ,= "},
    {mathematica, " = := += -= *= /= ++ -- ^= ^:= //= "},
}};

/// They assign their first argument.
constexpr std::array<Words, 2> assigning_functions{{
    {mathematica,
     " AppendTo PrependTo AddTo SubtractFrom TimesBy DivideBy Increment Decrement Set SetDelayed "
     "Unset PreIncrement PreDecrement ApplyTo "},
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
    {mathematica, " ToExpression $Assumptions $Pre $PreRead Unprotect TagSet UpSet "},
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

constexpr std::string_view python_blocks = " for while if elif else try except finally with async ";
constexpr std::string_view maple_operators =
    " ^ ** . || @ union minus intersect mod and or xor implies ";

class EffectScanner {
public:
    EffectScanner(Language language, bool is_procedure)
        : language_(language), is_procedure_(is_procedure) {}

    Effects run(Nodes nodes) {
        effects_.code = nodes;
        is_block_ = is_procedure_ || (!nodes.empty() && nodes[0].is_in(python_blocks));
        scan(nodes, true);
        effects_.bound = effects_.assigned;
        if (is_procedure_ && speaks(python | maple)) {
            effects_.assigned = globals_;
        } else if (is_procedure_ && speaks(magma)) {
            effects_.assigned.clear();
        }
        if (is_procedure_) {
            std::ranges::copy(std::exchange(effects_.counters, {}),
                              std::back_inserter(effects_.parameters));
            add_words(nodes.first(std::min(find_any(nodes, " : "), nodes.size())),
                      effects_.parameters);
        }
        const auto is_local = [&](std::string_view name) {
            return locals_.contains(name) && std::ranges::count(globals_, name) == 0;
        };
        std::erase_if(effects_.assigned, is_local);
        // Mathematica puts the argument in the place of a parameter, so any name may be assigned.
        const std::set<std::string_view> assigned(effects_.assigned.begin(),
                                                  effects_.assigned.end());
        for (const std::string_view word : patterns_) {
            if (assigned.contains(word.substr(0, word.find('_')))) {
                effects_.upset = word;
            }
        }
        const std::set<std::string_view> fresh(fresh_.begin(), fresh_.end());
        const std::set<std::string_view> borrowed(borrowed_.begin(), borrowed_.end());
        std::erase_if(effects_.mutated, [&](std::string_view name) {
            return fresh.contains(name) && !borrowed.contains(name);
        });
        effects_.parameters.insert(effects_.parameters.end(), borrowed.begin(), borrowed.end());
        std::ranges::copy(effects_.parameters, std::back_inserter(effects_.bound));
        std::ranges::copy(effects_.counters, std::back_inserter(effects_.bound));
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

    /// Notes a left side, which ends `before`, whose name is computed.
    void check_computed(Nodes before) {
        const char* const marks =
            speaks(maple) ? " || . cat nprintf convert evaln " : " # Evaluate ";
        for (std::size_t i = speaks(with_free_names) ? before.size() : 0; i-- > 0;) {
            const Node& node = before[i];
            const bool is_last = i + 1 == before.size();
            if (node.is_in(marks) && (!node.is_word() || (!is_last && !before[i + 1].is(",")))) {
                effects_.upset = node.text;
            } else if (node.is_in(" do then else try ") ||
                       (node.kind == Node::Kind::sign &&
                        !node.is_in(speaks(maple) ? " , ' " : " @ "))) {
                break;
            }
        }
    }

    /// Python's `object` is changed in place. Unless it is a mere name, it can be any list.
    void add_mutated(Nodes object) {
        const Effects::Places names = targets_in(object);
        std::ranges::copy(names, std::back_inserter(effects_.mutated));
        if (!object.empty() &&
            (!object.back().is_word() || (object.size() > 1 && object.end()[-2].is(".")))) {
            std::ranges::copy(names, std::back_inserter(borrowed_));
        }
    }

    void scan_assignment(Nodes before, const Node& sign, Nodes after) {
        const bool is_plain = !before.empty() && before.back().is_word();
        // Such as <<= and Maple's union= are two tokens.
        if (sign.is("=") && !before.empty() &&
            (speaks(maple) ||
             (before.back().kind == Node::Kind::sign && !before.back().is_in(" ; # ")))) {
            before = before.first(before.size() - 1);
        }
        check_computed(before);
        Effects::Places names = targets_in(before);
        if (sign.is_in(" ++ -- ") && !after.empty() && after[0].is_word()) {
            names.push_back(after[0].text);
        }
        if (speaks(python) && sign.is_in(" = := ") && is_plain) {
            // A name that is given another's value may be a second name for a list.
            const bool is_new =
                names.size() == 1 && !after.empty() && !after[0].is_word() && !after[0].is("(") &&
                (after.size() == 1 || after[1].starts_line || !after[1].is_in(" if or and [ . "));
            std::ranges::copy(names, std::back_inserter(is_new ? fresh_ : borrowed_));
        } else if (is_procedure_ && speaks(macaulay2) && sign.is(":=")) {
            locals_.insert(names.begin(), names.end());
        }
        const bool adds_number =
            sign.is("+=") && !after.empty() && after[0].kind == Node::Kind::number;
        if (speaks(python) && sign.is_in(" += *= |= &= ") && !adds_number) {
            add_mutated(before);
        } else if (speaks(python) && !before.empty() && before.back().is("[")) {
            add_mutated(before.first(before.size() - 1));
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
        if (speaks(python) &&
            (word.is("lambda") || (word.is("for") && !(is_outermost && is_block_)))) {
            // A comprehension's names are its own.
            add_leading(after, " in : ", effects_.parameters);
        } else if (word.is("for") && !speaks(singular | macaulay2) &&
                   (is_outermost || speaks(maple))) {
            add_leading(after, " in from to by while do := ", effects_.counters);
        } else if (word.is_in(speaks(singular) ? " export " : " global nonlocal ")) {
            add_leading(after, " ; : ", globals_);
        } else if (word.is_in(speaks(python) ? " del import as " : " kill delete ")) {
            add_leading(after, " ; : ", effects_.assigned);
            if (speaks(python) && word.is("del")) {
                add_leading(after, " ; ", effects_.mutated);
                add_leading(after.first(after.size() > 2 && !after[2].starts_line ? 1 : 0), " ; ",
                            borrowed_);
            }
        } else if (word.is_in(" def class ") && speaks(python)) {
            add_leading(after, " ( : ", effects_.assigned);
        } else if (is_type(word) && !after.empty() && after[0].is_word()) {
            add_leading(after, " = ; ( [ ", is_procedure_ ? locals : effects_.assigned);
        } else if (speaks(mathematica) && word.is_in(" Module Block With ") && !after.empty() &&
                   !after[0].inside.empty()) {
            for (const Nodes part : split(after[0].inside[0].inside)) {
                locals.push_back(part[0].text);
            }
        } else if (speaks(mathematica) && word.is("Function") && !after.empty()) {
            add_words(Nodes(after[0].inside).first(after[0].inside.empty() ? 0 : 1), patterns_);
        } else if (speaks(mathematica) && word.text.find('_') != std::string_view::npos &&
                   !is_outermost) {
            patterns_.push_back(word.text);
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
            if (is_member &&
                !(before.size() > 1 && before.end()[-2].is_in(" list operator random "))) {
                add_mutated(before.first(before.size() - 1));
            } else {
                add_words(arguments, effects_.mutated);
            }
        } else if (row_of(assigning_functions, language_, word.text) != nullptr) {
            add_leading(arguments, speaks(maple) ? " ; " : " , [ ", effects_.assigned);
            check_computed(arguments.first(find_any(arguments, speaks(maple) ? " ; " : " , ")));
            // As in Set @@ pair, where no token says what is assigned.
            if (after.empty() || !after[0].is(speaks(maple) ? "(" : "[") ||
                (speaks(mathematica) && find_any(arguments.first(find_any(arguments, " , ")),
                                                 " @ @@ ") < find_any(arguments, " , "))) {
                effects_.upset = word.text;
            }
        } else if (!before.empty() &&
                   ((speaks(magma) && before.back().is("~")) ||
                    (speaks(maple) && before.back().is("'") && !after.empty() && after[0].is("'") &&
                     (after.size() == 1 || after[1].is(","))))) {
            // It is passed by reference.
            effects_.assigned.push_back(word.text);
        }
    }

    void scan(Nodes nodes, bool is_outermost, bool only_reads = false) {
        for (std::size_t i = 0; i < nodes.size(); ++i) {
            const Node& node = nodes[i];
            // No left side is longer, and so the scan takes linear time.
            constexpr std::size_t reach = 1000;
            const Nodes before = nodes.first(i).last(std::min(i, reach));
            const Nodes after = nodes.subspan(i + 1, std::min(nodes.size() - i - 1, reach));
            if (node.is_word()) {
                scan_declaration(node, after, is_outermost);
                scan_word(before, node, after);
                if (!only_reads && !(!after.empty() && after[0].is("[")) &&
                    !(i > 0 && before.back().is("in") && (after.empty() || !after[0].is(",")))) {
                    effects_.handed.push_back(node.text);
                }
            } else if (speaks(python) && is_outermost && node.is(":") && i > 0 &&
                       before.back().is_word() && !before.back().is_in(python_blocks) &&
                       (i == 1 || before.back().starts_line || before.end()[-2].is_in(" : ; "))) {
                // As in `a: int = 2`.
                effects_.assigned.push_back(before.back().text);
                borrowed_.push_back(before.back().text);
            } else if (node.is_group()) {
                // Macaulay2's new ring takes its variables' names.
                if (speaks(macaulay2) && node.is("[") && i > 0 &&
                    before.back().kind != Node::Kind::sign) {
                    add_words(node.inside, effects_.assigned);
                }
                scan(node.inside, false,
                     i > 0 && before.back().is_in(" len enumerate zip print str "));
            } else if (node.kind == Node::Kind::sign &&
                       (row_of(assigning_signs, language_, node.text) != nullptr ||
                        (speaks(maple) && node.is("=") && i > 0 &&
                         before.back().is_in(maple_operators))) &&
                       (is_outermost || !speaks(python | magma) ||
                        (speaks(python) && node.is(":=")))) {
                scan_assignment(before, node, after);
            }
        }
    }

    Language language_;
    bool is_procedure_;
    bool is_block_ = false;
    Effects effects_;
    Effects::Places patterns_;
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

bool assigns(std::string_view word, Language language) {
    return language == mathematica && (row_of(assigning_functions, language, word) != nullptr ||
                                       is_one_of(word, " Clear ClearAll Remove "));
}

bool mutates(std::string_view word) {
    return is_one_of(
        word,
        " append extend insert pop remove clear sort reverse shuffle add discard "
        "update heappush heappop insort iadd setitem __iadd__ __setitem__ __delitem__ ");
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
