// One reading of a script. Its statements are followed in turn, and each name holds a value. What
// is not understood has an unknown value, which is an error only if the system needs it: inside
// the reader a Problem is thrown, and the expression around it makes a value of that.
#pragma once

#include <set>

#include "lib/read/header.hpp"
#include "lib/read/script.hpp"
#include "lib/read/script/value.hpp"

namespace gbmod::detail::script {

constexpr long longest_range = 10'000;

/// A function with its arguments evaluated. A method's object is the first of those.
struct Call {
    std::string_view name;
    std::string_view place;
    Values arguments{};
    Values options{};
    bool is_method = false;
};

class Reading {
public:
    Reading(const Source& source, Guess guess);

    /// In statements.cpp.
    void run(std::string_view text);
    /// In outline.cpp.
    ScriptSystem finish(const Header& header);

private:
    using Kind = Datum::Kind;
    using Form = Syntax::Kind;
    using Type = Datum::Type;
    using Operation = Formulas::Operation;

    [[nodiscard]] bool speaks(Language set) const { return is_among(language_, set); }
    [[nodiscard]] bool surely_speaks(Language set) const { return is_certain_ && speaks(set); }

    // In statements.cpp.
    void run_statement(Nodes statement);
    bool run_keyword(Nodes statement);
    void run_setting(const Node& function, Nodes equation);
    bool run_assignment(Nodes statement);
    void run_expression(const Syntax& expression);
    bool run_command(const Call& call);
    /// For a statement after which nothing is certain.
    void stop_at(std::string_view word);
    void load_code(std::string_view word);
    void forget_all();

    // In singular.cpp.
    bool run_singular(Nodes statement);
    void declare_singular(const Node& type, Nodes targets, Nodes values);
    Value as_declared(const std::string& name, const Value& value);
    void set_singular_ring(const SharedDomain& ring);
    SharedDomain singular_ring(Nodes nodes);
    [[nodiscard]] bool is_monomial(std::string_view word) const;
    Value monomial(std::string_view word, Value product);

    // In bindings.cpp.
    [[nodiscard]] const Datum* peek(std::string_view name) const;
    /// Whether the script has given the name a meaning, other than by an import.
    [[nodiscard]] bool is_own(std::string_view name) const;
    /// Null if it has no value.
    Value look_up(std::string_view name);
    void bind(const std::string& name, Value value, std::string_view place);
    void unbind(std::string_view name);
    void assign(const Syntax& target, const Value& value);
    void assign_element(const Syntax& target, const Value& value);
    Value assignment(const Syntax& target, std::string_view sign, const Syntax& right);
    /// The name, and the indexed names under it.
    template <class Map>
    Names family_in(const Map& map, std::string_view name) const;

    // In skipping.cpp.
    Value skip(Nodes nodes, std::string_view reason);
    void apply(const Effects& effects, std::string_view reason, const Values& arguments);
    [[nodiscard]] bool has_system() const;
    [[nodiscard]] bool may_be_symbol(std::string_view word) const;
    void spoil(std::string_view name, const Problem& problem, bool is_symbolic);
    void spoil_in_place(const Value& list, std::string_view reason);
    /// The name may now hold any list that this statement has reached.
    void remember_sources(std::string_view name);
    /// Evaluates what is about to be changed in place. If it is unknown, the lists that it may be
    /// lose their values.
    Value changed_object(const Syntax& object, std::string_view reason);
    /// Those in `done` are left out.
    void find_requests(const Effects& effects, Nodes nodes, Nodes done, std::string_view reason,
                       bool& is_conditional);
    void try_request(Nodes call, bool is_readable, std::string_view reason);

    // In expressions.cpp.
    Value evaluate(const Syntax& tree);
    Value evaluate_form(const Syntax& tree);
    Value binary(const Syntax& tree);
    Value unary(const Syntax& tree);
    Value chain(const Syntax& tree);
    Value comparison(const Syntax& tree);
    Value indexed(const Syntax& tree);
    Value member(const Value& object, std::string_view name);
    Value element(const Value& whole, const Value& index, std::string_view place);

    // In making.cpp.
    Value made(Datum datum);
    Value unknown(Problem problem, bool is_symbolic = false);
    Value constant(mpq_class value, std::string_view place, Type type);
    Value integer(const mpz_class& value, std::string_view place);
    Value literal(std::string_view text);
    Value symbol(Symbol symbol, std::string_view place, const SharedDomain& ring = {});
    Value list_of(const Values& items, std::string_view place, Kind kind = Kind::list,
                  bool is_sequence = false);
    /// A list or an ideal of all that they hold. If one of them is a ring, it is in that.
    Value gathered(const Values& parts, std::string_view place, Kind kind);
    Value option_of(std::string_view key, const Value& value);
    Value ring_value(Domain domain, std::string_view place);
    /// Throws a Problem unless it is of that kind.
    static const Datum& need(const Value& value, Kind kind);
    [[nodiscard]] std::optional<mpz_class> whole_number(const Value& value) const;
    /// Throws a Problem unless it is a whole number of moderate size.
    [[nodiscard]] long small_integer(const Value& value) const;
    /// A string's text, or the name of a symbol or of a word without a value; or nothing.
    [[nodiscard]] std::string_view word_of(const Value& value) const;
    [[nodiscard]] bool is_symbol(const Value& value) const;
    [[nodiscard]] bool has_only_symbols(const Value& value) const;
    void note(std::string_view place, const std::string& doubt);

    // In arithmetic.cpp.
    /// The sign is a part of the source, and empty for a product. `place` is that of `b`.
    Value combine(const Value& a, std::string_view written, const Value& b, std::string_view place);
    Value combine_lists(const Value& a, std::string_view sign, const Value& b,
                        std::string_view place);
    Value combine_scalars(const Value& a, char sign, const Value& b, std::string_view place);
    Value divide_integers(const Value& a, bool gives_remainder, const Value& b,
                          std::string_view place);
    Value raise(const Value& base, const Value& exponent, std::string_view place,
                Operation root = Operation::principal_root);
    Value negated(const Value& value, std::string_view place);
    Value compare(const Value& a, std::string_view sign, const Value& b, std::string_view place);
    Value scalar_from(const Value& a, const Value& b, Formula formula, Type type);

    // In names.cpp.
    std::string spelled(const std::string& name, std::string_view place);
    Value named(std::string_view name, std::string_view place);
    Value builtin(std::string_view name, std::string_view place);
    Value free_symbol(const std::string& name, std::string_view place);
    /// The names that such as x, x[1], x_(1,2) or x(1..3) spell, if it is of that form.
    std::optional<Names> names_of(const Syntax& tree, bool declares = false);
    Names names_in_range(const Syntax& range);
    Names declared_names(const Syntax& tree);
    Names declared_names(const Value& value);

    // In python.cpp.
    void run_import(Nodes statement);
    Value from_module(std::string_view module, std::string_view name);
    Value declared_symbol(const std::string& name, std::string_view place,
                          std::vector<std::string_view> assumptions = {});
    Value symbols_from(const Call& call);

    // In functions.cpp.
    Value call(const Syntax& tree);
    void add_arguments(Call& call, std::span<const Syntax> arguments);
    Value apply_function(const Call& call);
    Value scalar_function(const Call& call);
    Value list_function(const Call& call);
    Value unknown_function(const Call& call);

    // In rings.cpp.
    [[nodiscard]] Names given_names() const;
    Value ring_function(const Call& call);
    Domain coefficients_in(const Value& base);
    Domain polynomial_ring(const Call& call);
    Domain number_field(const Call& call);
    Value with_brackets(const Value& base, const Syntax& brackets);
    Value quotient_ring(const Value& ring, const Value& divisor, std::string_view place);
    Value cast(const SharedDomain& ring, const Value& value);
    Values generators(const SharedDomain& ring, std::string_view place);
    void assign_ring(const Syntax& target, const Syntax& right);
    /// Gives the ring's names their values. Unless `overrides`, only those that have none.
    void use(const SharedDomain& ring, std::string_view place, bool overrides = true);
    /// For the variables of a ring that is not understood.
    void lose(const Names& variables, const Problem& problem);

    // In orders.cpp.
    [[nodiscard]] std::string order_in(const Value& value) const;
    std::string singular_order(const Syntax& tree, long variables);
    std::string macaulay2_order(const Value& value, long variables);
    Value maple_order(const Call& call);

    // In requests.cpp.
    static bool asks(std::string_view word);
    Value ask(const Call& call);
    Value poly_from(const Call& call);
    Request request_of(const Call& call, Request request);
    void apply_argument(Request& request, const Value& argument);
    void apply_option(Request& request, std::string_view key, const Value& value);
    void apply_field(Request& request, const Value& system, const Value& field);
    void apply_polys(Request& request, const Value& system, bool states_field);

    // In choice.cpp.
    [[nodiscard]] bool is_used(const Datum& value) const;
    void commit_uses();
    Value the_system();

    // In domain.cpp. `symbols` are those of the system and of its unknowns.
    void read_own_comments();
    Domain domain_of(const Value& system, const std::vector<Formula>& symbols);
    Names unknowns_among(const Names& occurring);
    void check_symbols(const Domain& domain, const std::vector<Formula>& symbols);
    Values conditions_on(const Domain& domain, const std::vector<Formula>& symbols,
                         bool has_inequality);

    const Source& source_;
    Language language_;
    bool is_certain_;
    std::shared_ptr<Formulas> formulas_ = std::make_shared<Formulas>();
    /// Up to the current one. Delayed definitions point into them.
    std::deque<std::vector<Node>> statements_;
    bool has_ended_ = false;
    /// Where the script may have ended, so that the system must not change after that.
    std::string_view doubtful_end_;
    /// A statement after which nothing is certain, so that no system may follow it.
    std::string_view upset_;
    unsigned depth_ = 0;
    std::size_t count_ = 0;
    std::size_t copied_items_ = 0;
    std::set<std::string> notes_;

    std::map<std::string, Value, std::less<>> values_;
    /// The names of `values_`, as they were first given.
    Names sequence_;
    std::size_t unnamed_ = 0;
    /// The numbers of the polynomials that have had a name, other than symbols.
    std::set<std::size_t> named_equations_;
    /// The names that have been used without a value.
    std::map<std::string, Value, std::less<>> free_;
    /// Variables that are named like those of a ring, though the script did not assign them.
    std::set<std::string, std::less<>> supplied_;
    /// gbmod's names for the script's, where they differ, and the reverse.
    std::map<std::string, std::string, std::less<>> spellings_;
    std::map<std::string, std::string, std::less<>> originals_;
    /// In the order of their declaration.
    Names declared_;
    /// Code that was loaded, and may have given any name a value.
    std::string_view loaded_;

    /// Mathematica's `name := tree`, and the epoch in which its value was last computed. An epoch
    /// ends when a name that such a tree has read is assigned.
    struct Delayed {
        std::shared_ptr<const Syntax> tree;
        std::size_t epoch;
    };
    std::map<std::string, Delayed, std::less<>> delayed_;
    std::set<std::string, std::less<>> read_by_delayed_;
    std::size_t epoch_ = 0;
    unsigned delayed_depth_ = 0;

    /// Python's lists that this statement has read, other than to make a polynomial.
    Values reached_;
    /// The lists that each name's unknown value was made from, and so may hold.
    std::map<std::string, Values, std::less<>> sources_;
    /// The names that may be one of their sources, and are not known to be a new list.
    std::set<std::string, std::less<>> borrowers_;

    SharedDomain ring_;
    /// The latest ring that was not understood.
    std::optional<Problem> failed_ring_;
    /// The names that the left side of the statement gives to a new ring's variables.
    Names generators_;
    /// Singular's types, and the values that each of its rings holds.
    std::map<std::string, std::string_view, std::less<>> types_;
    std::map<SharedDomain, std::map<std::string, Value>> held_;
    /// Maple's algebraic names, and what gbmod's own comments say.
    Domain field_;
    Domain commented_;
    std::string imaginary_unit_ = "I";
    std::string_view real_domain_;
    bool has_ring_ = false;

    /// The numbers of the values that went into others: in this statement, and before it.
    std::vector<std::size_t> using_;
    std::vector<bool> used_;
    /// How often something that depends on a symbol has been met.
    std::size_t symbolic_reads_ = 0;
    /// The system that was solved, or whose basis was asked for.
    Value asked_;
    Request request_;
    /// A list of symbols that is called `vars`, `gens` or `unknowns`.
    Value listed_unknowns_;
    /// Such a call that could not be followed.
    std::optional<Problem> failed_request_;
    /// Skipped code with such a call, whose options could say anything of the ring.
    std::string_view hidden_request_;
    /// What such calls ask, where that can be read. It counts only if nothing else is asked.
    Value hidden_system_;
    Request hidden_options_;
    bool is_trying_request_ = false;
    /// The latest step that may make another system, and whether it is known to.
    std::string_view derivation_;
    bool surely_derives_ = false;
};

template <class Map>
Names Reading::family_in(const Map& map, std::string_view name) const {
    Names family;
    for (const char* const suffix : {"", "[", speaks(Language::macaulay2) ? "_" : "("}) {
        const std::string prefix = std::string(name) + suffix;
        for (auto entry = map.lower_bound(prefix);
             entry != map.end() && entry->first.starts_with(prefix); ++entry) {
            if (prefix == name && entry->first != name) {
                break;
            }
            family.push_back(entry->first);
        }
    }
    return family;
}

}  // namespace gbmod::detail::script
