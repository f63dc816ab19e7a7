// One reading of a script. The languages differ in their words far more than in their grammar, so
// one reader serves them all: names stand for expressions, lists, ideals and rings, and an
// expression is kept as gbmod's text.
#pragma once

#include <map>
#include <set>

#include "lib/read/header.hpp"
#include "lib/read/script/tree.hpp"

namespace gbmod::detail::script {

using Names = std::vector<std::string>;

/// The stem, each number from `first` to before `end`, and the suffix.
Names numbered(const std::string& stem, std::size_t first, std::size_t end,
               const char* suffix = "");

struct Word {
    std::string text;
    std::string_view origin;
    bool is_symbol = false;
};

using Phrase = std::vector<Word>;

/// A field, and the variables of a polynomial ring over it if there are any.
struct Domain {
    std::string characteristic = "0";
    Names parameters{};
    Names algebraic{};
    std::vector<Phrase> definitions{};
    Names variables{};
    std::string order{};
};

struct Value {
    /// The last is the answer to some question about the system.
    enum class Kind { expression, list, ideal, ring, answer };

    Kind kind;
    std::vector<Phrase> items{};
    /// For a list or an ideal, the ring that was current when it was made.
    std::optional<Domain> ring{};
    /// The same for a list and for the bases of it.
    std::size_t number = 0;
    std::string_view place{};

    [[nodiscard]] bool has_only_symbols() const;
};

/// As `order='lex'`, `Modulus -> 7` or `MonomialOrder => Lex`.
struct Option {
    std::string_view key;
    Nodes value;
};

class Reading {
public:
    Reading(const Source& source, Language language);

    // In statements.cpp and system.cpp.
    void run(Nodes statement);
    Translation finish(const Header& header);

private:
    [[nodiscard]] bool speaks(Language language) const { return language_ == language; }
    [[noreturn]] void refuse(const Node& node) const;
    Value* bound(std::string_view name);

    // In statements.cpp.
    bool run_keyword(Nodes statement);
    bool run_declaration(Nodes statement);
    void evaluate_or_assign(Nodes statement);
    void assign(Nodes target, Nodes expression, bool makes_ideal = false);
    void bind(const std::string& name, Value value);
    void declare(const Domain& ring);
    void define_alias(Nodes equation);

    // In system.cpp.
    Value the_system();
    Domain domain_of(const Value& system);

    // In names.cpp.
    [[nodiscard]] std::string spelled(std::string_view name, std::string_view place) const;
    /// The name that begins `nodes`, with its indices. It is taken from them.
    std::string take_name(Nodes& nodes);
    Names names_in(Nodes nodes);
    Names names_in_string(const Node& text) const;
    Names names_in_range(Nodes first, Nodes last);
    std::optional<std::size_t> integer_in(Nodes nodes);

    // In terms.cpp.
    Phrase term(Nodes nodes);
    void take_operand(Nodes& nodes, Phrase& out);
    void take_word(Nodes& nodes, Phrase& out);
    bool take_monomial(Nodes& nodes, Phrase& out);
    bool take_element(Nodes& nodes, Phrase& out);
    bool apply_function(const Node& name, Nodes arguments, Phrase& out);
    void count_copy(const Phrase& value, std::string_view place);
    void insert(const Phrase& value, std::string_view place, Phrase& out);
    /// Of a polynomial in one name, which becomes `name`.
    Phrase definition_in(Nodes nodes, const std::string& name, const Domain& field);

    // In rings.cpp. `generators` are the names that the left side gives.
    std::optional<Domain> ring_in(Nodes nodes, const Names& generators = {});
    Domain required_ring(Nodes nodes);
    std::optional<Domain> ring_from_call(const Node& name, Nodes arguments,
                                         const Names& generators);
    Domain polynomial_ring(const Node& name, Nodes arguments, const Names& generators);
    Domain number_field(const Node& name, Nodes arguments, const Names& generators);
    Domain with_brackets(Nodes base, const Node& brackets, const Names& generators);
    Domain singular_ring(Nodes nodes);
    std::string order_in(Nodes nodes) const;
    std::string blocks_in(Nodes nodes, std::size_t variables);

    // In values.cpp.
    Value evaluate(Nodes nodes);
    Value list_of(const std::vector<Nodes>& parts, Value::Kind kind, std::string_view place);
    std::optional<Value> call(const Node& name, std::vector<Nodes> arguments);
    Value symbols_from(const Node& name, const std::vector<Nodes>& arguments);
    Value ask(const Node& name, const std::vector<Nodes>& arguments);
    void apply_argument(const Node& name, Nodes argument, Names& variables);
    void apply_option(const Option& option);

    const Source& source_;
    Language language_;
    std::map<std::string, Value, std::less<>> values_;
    /// The names of `values_`, as they were first given.
    Names sequence_;
    /// The values that went into others.
    std::set<std::size_t> used_;
    std::size_t count_ = 0;
    std::size_t unnamed_ = 0;
    unsigned depth_ = 0;
    std::size_t copied_words_ = 0;
    std::optional<Domain> ring_;
    /// What is said of a system without a ring, by calls and by gbmod's own comments.
    Domain stated_;
    /// The first system that was solved, or whose basis was asked for.
    std::optional<Value> asked_;
    /// Where a name was given a value that is not known here.
    std::string_view unknown_value_;
    /// In the order of their declaration.
    Names symbols_;
    std::set<std::string, std::less<>> declared_;
    std::set<std::string, std::less<>> occurring_;
    /// What the declarations assume of the symbols.
    std::vector<Phrase> assumptions_;
    std::map<std::string, std::string, std::less<>> originals_;
};

std::optional<Option> option_in(Nodes argument, Language language);

}  // namespace gbmod::detail::script
