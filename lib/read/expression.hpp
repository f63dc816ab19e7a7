#pragma once

#include <span>

#include <gbmod/polynomial.hpp>

#include "lib/read/scope.hpp"
#include "lib/read/tokens.hpp"

namespace gbmod::detail {

/// The tokens of one polynomial, and the token that ends it.
struct Expression {
    std::span<const Token> tokens;
    const Token* end;
};

/// What an expression says of a value. Its denominator keeps every factor that was divided by.
struct Relation {
    enum class Kind { zero, nonzero, positive, nonnegative };
    Fraction value;
    Kind kind;
};

/// Of `lhs`, `lhs = rhs`, `lhs != rhs` or a chain of inequalities, in time close to linear in the
/// length of a sum of terms. They are in the scope's ring. The flag is that of ParseOptions.
std::vector<Relation> evaluate(const Source& source, Scope& scope, const Expression& expression,
                               bool multiply_denominators = false);

}  // namespace gbmod::detail
