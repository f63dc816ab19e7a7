// Lists, ideals, and the calls that make them or ask about them.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/polynomial/names.hpp"
#include "lib/support/deferred.hpp"

namespace gbmod::detail::script {
namespace {

constexpr unsigned deepest_calls = 200;

/// Their result generates the ideal of their argument.
constexpr std::string_view basis_functions =
    " std slimgb groebner stdfglm stdhilb modStd nfmodStd interred gb groebnerBasis mingens trim "
    "groebner_basis interreduced_basis GroebnerBasis Groebner Basis gbasis ";
constexpr std::string_view solving_functions =
    " solve fsolve Solve NSolve SolveValues Reduce nonlinsolve solve_poly_system variety Variety ";
/// They change nothing, and give no ideal.
constexpr std::string_view questions =
    " dim vdim kbase mult deg degree codim size hilb reduce NF lead leadTerm dimension Dimension "
    "Degree IsZeroDimensional HilbertDimension HilbertSeries hilbertSeries hilbertPolynomial "
    "vector_space_dimension normal_basis hilbert_series is_zero_dimensional NormalForm len nops "
    "Length numgens ncols betti basis string toString evalf allvalues N ";
constexpr std::string_view displays =
    " print pprint Print printf lprint display show latex netList MatrixForm TableForm Column ";
/// As statements of their own, these change nothing. Their results would be other systems.
constexpr std::string_view derivations =
    " eliminate elim Eliminate elimination_ideal EliminationIdeal radical Radical primdecGTZ "
    "primdecSY minAssGTZ facstd primaryDecomposition decompose minimalPrimes primary_decomposition "
    "PrimaryDecomposition sat saturate quotient triangL triangMH syz res ";

}  // namespace

bool Value::has_only_symbols() const {
    return !items.empty() && std::ranges::all_of(items, [](const Phrase& item) {
        return item.size() == 1 && item[0].is_symbol;
    });
}

std::optional<Option> option_in(Nodes argument, Language language) {
    const bool by_equals = is_python(language) || language == Language::maple;
    if (argument.size() > 2 && argument[0].is_word() &&
        find_any(argument.subspan(1, 1), by_equals ? " = " : " -> => := ") == 0) {
        return Option{argument[0].text, argument.subspan(2)};
    }
    return std::nullopt;
}

Value Reading::list_of(const std::vector<Nodes>& parts, Value::Kind kind, std::string_view place) {
    Value list{kind, {}, ring_, ++count_, place};
    for (const Nodes part : parts) {
        Value value = evaluate(part);
        if (value.kind == Value::Kind::ring) {
            list.ring = value.ring;
            continue;
        }
        if (value.kind == Value::Kind::answer) {
            refuse(part[0]);
        }
        used_.insert(value.number);
        // An ideal of one list is that list, whatever is asked of either.
        if (parts.size() == 1 && value.kind != Value::Kind::expression) {
            list.number = value.number;
            used_.erase(value.number);
        }
        std::ranges::move(value.items, std::back_inserter(list.items));
    }
    return list;
}

Value Reading::symbols_from(const Node& name, const std::vector<Nodes>& arguments) {
    Names names;
    for (const Nodes argument : arguments) {
        const std::optional<Option> option = option_in(argument, language_);
        if (!option && name.is("Symbol")) {
            names.push_back(spelled(argument[0].text, argument[0].text));
            continue;
        }
        if (!option) {
            std::ranges::move(names_in(argument), std::back_inserter(names));
            continue;
        }
        const std::string_view property =
            option->key == "domain" ? option->value[0].text : option->key;
        if (option->value.size() != 1 ||
            (option->key != "domain" && !option->value[0].is("True")) ||
            !is_listed(" positive negative nonnegative nonpositive nonzero real complex ",
                       property)) {
            refuse(argument[0]);
        }
        if (property == "real") {
            source_.note(option->key, "this is not read; for the real solutions, use solve --real");
        }
        const std::map<std::string_view, const char*> conditions{{"positive", "> 0"},
                                                                 {"negative", "< 0"},
                                                                 {"nonnegative", ">= 0"},
                                                                 {"nonpositive", "<= 0"},
                                                                 {"nonzero", "!= 0"}};
        for (const std::string& symbol : conditions.contains(property) ? names : Names()) {
            assumptions_.push_back(
                {{symbol, name.text, true}, {conditions.at(property), name.text}});
        }
    }
    Value list{names.size() == 1 ? Value::Kind::expression : Value::Kind::list,
               {},
               ring_,
               ++count_,
               name.text};
    for (const std::string& symbol : names) {
        list.items.push_back({{symbol, name.text, true}});
        values_.erase(symbol);
        if (declared_.insert(symbol).second) {
            symbols_.push_back(symbol);
        }
    }
    return list;
}

void Reading::apply_option(const Option& option) {
    const auto& [key, value] = option;
    if (is_listed(" order MonomialOrder ", key)) {
        stated_.order = order_in(value);
    } else if (is_listed(" modulus Modulus characteristic ", key) && term(value).size() == 1) {
        stated_.characteristic = term(value)[0].text;
    } else if (key == "domain" && value.size() == 1 && is_listed(" QQ ZZ ", value[0].text)) {
        return;
    } else if (key == "domain") {
        stated_.characteristic = required_ring(value).characteristic;
    } else if (!is_listed(" dict set method Method algorithm Algorithm Strategy Al ring proof prot "
                          "solution_dict explicit Explicit WorkingPrecision Sort polys ",
                          key) &&
               !(key == "CoefficientDomain" && value[0].is("RationalFunctions"))) {
        refuse({Node::Kind::word, key});
    }
}

void Reading::apply_argument(const Node& name, Nodes argument, Names& variables) {
    const Node& head = argument[0];
    if (const std::optional<Option> option = option_in(argument, language_)) {
        apply_option(*option);
    } else if (speaks(Language::maple) && argument.size() == 2 && argument[1].is("(") &&
               is_listed(" plex tdeg grlex lexdeg ", head.text)) {
        stated_.order = head.is("lexdeg") ? "" : order_in(argument.first(1));
        for (const Nodes block : split(argument[1].inside)) {
            const std::size_t before = variables.size();
            apply_argument(name, block, variables);
            if (head.is("lexdeg")) {
                stated_.order +=
                    fmt::format("{}grevlex({})", before > 0 ? "," : "", variables.size() - before);
            }
        }
    } else if (argument.size() == 1 && is_listed(" Reals real ", head.text)) {
        source_.note(head.text, "this is not read; for the real solutions, use solve --real");
    } else if (argument.size() == 1 &&
               (head.kind == Node::Kind::string || head.kind == Node::Kind::number ||
                is_listed(" Complexes complex QQbar AA CC RR ", head.text))) {
        return;
    } else {
        const Value value =
            evaluate(head.is("*") && argument.size() > 1 ? argument.subspan(1) : argument);
        // In Mathematica a further list is eliminated, and in Singular a polynomial is added.
        if (!value.has_only_symbols() || speaks(Language::singular) ||
            (speaks(Language::mathematica) && !variables.empty())) {
            source_.fail(head.text,
                         fmt::format("this argument of {} is not understood", name.text));
        }
        used_.insert(value.number);
        for (const Phrase& item : value.items) {
            variables.push_back(item[0].text);
        }
    }
}

Value Reading::ask(const Node& name, const std::vector<Nodes>& arguments) {
    Value system = evaluate(arguments[0]);
    if (system.kind == Value::Kind::ring || system.kind == Value::Kind::answer) {
        refuse(arguments[0][0]);
    }
    if (asked_ && asked_->number != system.number &&
        !std::ranges::equal(asked_->items, system.items, [](const Phrase& a, const Phrase& b) {
            return std::ranges::equal(a, b, {}, &Word::text, &Word::text);
        })) {
        source_.fail(name.text,
                     fmt::format("{} is called on a second system; keep one", name.text));
    }
    system.ring = system.ring ? system.ring : ring_;
    asked_ = system;
    const bool gives_basis = is_listed(basis_functions, name.text);
    if (gives_basis && (speaks(Language::sympy) || speaks(Language::mathematica))) {
        stated_.order = "lex";
    }
    Names variables;
    for (const Nodes argument : std::span(arguments).subspan(1)) {
        apply_argument(name, argument, variables);
    }
    if (!variables.empty()) {
        stated_.variables = std::move(variables);
    }
    return gives_basis ? system : Value{Value::Kind::answer};
}

std::optional<Value> Reading::call(const Node& name, std::vector<Nodes> arguments) {
    const std::string_view word = name.text;
    if (is_listed(" symbols Symbol var ", word) && is_python(language_)) {
        return symbols_from(name, arguments);
    }
    if (is_listed(" ideal Ideal PolynomialIdeal ", word)) {
        return list_of(arguments, Value::Kind::ideal, word);
    }
    if (arguments.empty()) {
        return is_listed(displays, word) ? std::optional(Value{Value::Kind::answer}) : std::nullopt;
    }
    if (is_listed(basis_functions, word) || is_listed(solving_functions, word)) {
        return ask(name, arguments);
    }
    if (is_listed(" gens generators ", word) && arguments.size() == 1) {
        Value value = evaluate(arguments[0]);
        for (const std::string& variable :
             value.kind == Value::Kind::ring ? value.ring->variables : Names()) {
            value.items.push_back({{variable, word, true}});
        }
        value.kind = value.kind == Value::Kind::answer ? value.kind : Value::Kind::list;
        return value;
    }
    if (is_listed(" matrix Matrix list tuple flatten Flatten entries transpose op Join Thread And ",
                  word)) {
        return list_of(arguments, Value::Kind::list, word);
    }
    if (word == "Poly") {
        Names variables;
        for (const Nodes argument : std::span(arguments).subspan(1)) {
            apply_argument(name, argument, variables);
        }
        stated_.variables = variables.empty() ? stated_.variables : variables;
        return evaluate(arguments[0]);
    }
    if (is_listed(derivations, word)) {
        return Value{.kind = Value::Kind::answer, .place = word};
    }
    if (is_listed(questions, word) || is_listed(displays, word)) {
        // Only a call inside can say something of the system.
        for (const Nodes argument : arguments) {
            if (argument.size() > 1 && argument[0].is_word() && !option_in(argument, language_) &&
                (find_any(argument, basis_functions) < argument.size() ||
                 find_any(argument, solving_functions) < argument.size())) {
                evaluate(argument);
            }
        }
        return Value{Value::Kind::answer};
    }
    return std::nullopt;
}

Value Reading::evaluate(Nodes nodes) {
    const Node& head = nodes[0];
    if (++depth_ > deepest_calls) {
        source_.fail(head.text, "the calls of a script nest more than 200 deep");
    }
    const Deferred leave([&] { --depth_; });
    if (head.is("ideal") && nodes.size() > 4 && nodes[1].is("<") && nodes[3].is("|") &&
        nodes.back().is(">")) {
        std::vector<Nodes> parts = split(nodes.subspan(4, nodes.size() - 5));
        parts.insert(parts.begin(), nodes.subspan(2, 1));
        return list_of(parts, Value::Kind::ideal, head.text);
    }
    if (nodes.size() > 2 && speaks(Language::mathematica) && nodes.end()[-2].is("//") &&
        (is_listed(displays, nodes.back().text) ||
         is_listed(" N Simplify FullSimplify ", nodes.back().text))) {
        if (evaluate(nodes.first(nodes.size() - 2)).kind != Value::Kind::answer && !asked_) {
            refuse(nodes.back());
        }
        return {Value::Kind::answer};
    }
    // Sage's product of some polynomials and their ring.
    if (nodes.size() == 3 && speaks(Language::sage) && nodes[1].is("*") &&
        ((head.is_group() && ring_in(nodes.last(1))) ||
         (nodes[2].is_group() && ring_in(nodes.first(1))))) {
        return list_of({nodes.first(1), nodes.last(1)}, Value::Kind::ideal, head.text);
    }
    if (const auto parts = split(nodes, " , && and "); parts.size() > 1) {
        return list_of(parts, Value::Kind::list, head.text);
    }
    if (std::optional<Domain> ring = ring_in(nodes)) {
        return {Value::Kind::ring, {}, std::move(ring), ++count_, head.text};
    }
    if (nodes.size() == 1 && head.is_group()) {
        const std::vector<Nodes> parts = split(head.inside);
        return head.is("(") && parts.size() == 1 ? evaluate(parts[0])
                                                 : list_of(parts, Value::Kind::list, head.text);
    }
    const Value* const known = head.is_word() ? bound(head.text) : nullptr;
    Nodes rest = nodes;
    if (const Value* const whole = head.is_word() ? bound(take_name(rest)) : nullptr;
        whole != nullptr && rest.empty()) {
        for (const Phrase& item : whole->items) {
            count_copy(item, head.text);
        }
        return *whole;
    }
    const bool is_list =
        head.is("{") || head.is("[") || (known != nullptr && known->kind == Value::Kind::list);
    if (nodes.size() == 3 && is_list && nodes[1].is("==") && nodes[2].is("0")) {
        return evaluate(nodes.first(1));
    }
    // A sum of ideals; and in Python, of lists.
    if (const auto parts = split(nodes, " + ");
        parts.size() > 1 && (known == nullptr || parts[0].size() == 1) &&
        (head.is("ideal") || (known != nullptr && known->kind == Value::Kind::ideal) ||
         (is_list && is_python(language_)))) {
        return list_of(parts, is_list ? Value::Kind::list : Value::Kind::ideal, head.text);
    }
    std::optional<Value> called;
    if (nodes.size() > 3 && nodes.end()[-3].is(".") && nodes.back().is("(") &&
        find_any(nodes, " + - * / == ") == nodes.size()) {
        std::vector<Nodes> arguments = split(nodes.back().inside);
        arguments.insert(arguments.begin(), nodes.first(nodes.size() - 3));
        called = call(nodes.end()[-2], std::move(arguments));
    } else if (nodes.size() > 1 && head.is_word() && known == nullptr &&
               !declared_.contains(head.text)) {
        if (nodes.size() == 2 && nodes[1].is(speaks(Language::mathematica) ? "[" : "(")) {
            called = call(head, split(nodes[1].inside));
        } else if (speaks(Language::macaulay2) && nodes[1].kind != Node::Kind::sign) {
            called = call(head, {nodes.subspan(1)});
        }
    }
    return called ? std::move(*called)
                  : Value{Value::Kind::expression, {term(nodes)}, {}, ++count_, head.text};
}

}  // namespace gbmod::detail::script
