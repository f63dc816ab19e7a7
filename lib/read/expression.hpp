#pragma once

#include <span>

#include <gbmod/polynomial.hpp>

#include "lib/read/tokens.hpp"

namespace gbmod::detail {

/// The tokens of one polynomial, and the token that ends it.
struct Expression {
    std::span<const Token> tokens;
    const Token* end;
};

/// The value of `lhs` or `lhs = rhs`, in time close to linear in the length of a sum of terms.
/// The flag is that of ParseOptions.
Fraction evaluate(const Source& source, const Ring& ring, const Expression& expression,
                  bool multiply_denominators = false);

}  // namespace gbmod::detail
