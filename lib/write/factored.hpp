// Polynomials written as products. One of k sums in the parameters has 2^k terms when expanded.
#pragma once

#include <optional>

#include <gbmod/polynomial.hpp>

namespace gbmod::detail {

/// The factors of f, and in each the factors of its coefficients, as the reader takes them. Nothing
/// unless that is shorter than f.to_string(), and cheap to find.
std::optional<std::string> factored_text(const Polynomial& f);

}  // namespace gbmod::detail
