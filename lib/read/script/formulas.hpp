// The arithmetic of a script, as a graph in which a named value is one node however often it is
// used. Nothing is expanded until the system and its ring are known, and then only what it needs.
#pragma once

#include <deque>
#include <map>
#include <optional>

#include "lib/read/expression.hpp"

namespace gbmod::detail::script {

/// A position in the graph.
using Formula = std::size_t;

/// Why there is no reading, and where.
struct Problem {
    std::string_view place;
    std::string cause;
};

struct Symbol {
    std::string name;
    /// As `positive` or `integer`, sorted.
    std::vector<std::string_view> assumptions{};
    /// Whether the script declares it, and does not merely use it.
    bool is_declared = false;
    /// Whether the language may have a meaning of its own for the name.
    bool may_be_builtin = false;
    /// Where and in which statement the name got a value, after it had been used without one.
    std::optional<std::pair<std::string_view, std::size_t>> assigned{};
};

class Formulas {
public:
    enum class Operation {
        number,
        symbol,
        sum,
        difference,
        product,
        inverse,
        power,
        principal_root,
        real_root,
        absolute_value,
    };

    struct Step {
        Operation operation;
        /// The operands. Of a number or a symbol, its position among those. Of a power or a root,
        /// the second is the exponent or the index.
        std::size_t first;
        std::size_t second;
        std::string_view place;
        /// The same for formulas that are written alike.
        std::uint64_t hash;

        [[nodiscard]] int operands() const;
    };

    Formula number(mpq_class value, std::string_view place);
    Formula symbol(Symbol symbol, std::string_view place);
    /// Rational numbers of moderate length are computed at once, as exponents and indices need.
    Formula apply(Operation operation, Formula first, std::size_t second, std::string_view place);

    [[nodiscard]] const Step& operator[](Formula f) const { return steps_[f]; }
    [[nodiscard]] std::size_t size() const { return steps_.size(); }
    /// These are null for any other formula.
    [[nodiscard]] const mpq_class* as_number(Formula f) const;
    [[nodiscard]] const Symbol* as_symbol(Formula f) const;
    Symbol& edit_symbol(Formula f) { return symbols_[steps_[f].first]; }

    /// The steps that these need, each once and after its operands, from left to right.
    [[nodiscard]] std::vector<Formula> needed_by(std::span<const Formula> results) const;

private:
    [[nodiscard]] std::optional<mpq_class> computed(Operation operation, Formula first,
                                                    std::size_t second) const;

    std::vector<Step> steps_;
    std::deque<mpq_class> numbers_;
    std::deque<Symbol> symbols_;
};

struct Expansion {
    std::vector<Fraction> values;
    /// The principal roots of odd index of unknowns, which are real only where they are not
    /// negative.
    std::vector<Polynomial> odd_roots;
};

/// In the scope's ring, in which a symbol has its own name or that in `renamed`. In expansion.cpp.
Expansion expand(const Source& source, const Formulas& formulas, std::span<const Formula> results,
                 Scope& scope, bool multiply_denominators,
                 const std::map<std::string, std::string>& renamed = {});

}  // namespace gbmod::detail::script
