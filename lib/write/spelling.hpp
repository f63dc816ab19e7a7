// The two inner loops of writing a basis: integers and monomials.
#pragma once

#include <gmpxx.h>

#include <array>
#include <string>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// |n| in decimal.
void append_magnitude(std::string& text, const mpz_class& n);

class MonomialSpelling {
public:
    /// The names must outlive it. For `many` monomials it prepares a table of powers.
    explicit MonomialSpelling(std::span<const std::string> names, bool many = false);

    /// `multiplies` says whether a factor has been written, and is kept up to date.
    void append(std::string& text, Exponents m, bool& multiplies) const;

private:
    static constexpr std::size_t powers = 32;
    static constexpr std::size_t most_variables = 32;
    /// Such as `*x^2`, with its length in the last place.
    using Factor = std::array<char, 16>;

    std::span<const std::string> names_;
    std::vector<Factor> table_;
};

}  // namespace gbmod::detail
