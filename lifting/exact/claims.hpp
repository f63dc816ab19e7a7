// What the proofs come down to: that the rows of some matrices reduce to zero over Q. As plain
// data, a claim can be sent to another process, and a checkpoint can name it.
#pragma once

#include "lifting/stages/bytes.hpp"
#include "modular/f4/derivation.hpp"

namespace gbmod::detail {

/// Each row is a combination of the reducers, and of multiples of the divisors.
struct Claim : Inference {
    std::vector<std::uint32_t> divisors{};
    /// If set, the reducers that are polynomials from this one on are as many as the rows, and are
    /// in turn combinations of the rows and the other reducers.
    std::optional<std::uint32_t> first_new{};

    /// It is checked in parts of so many rows.
    static constexpr std::size_t part_rows = 64;
    [[nodiscard]] std::size_t parts() const {
        return (rows.polynomials.size() + part_rows - 1) / part_rows;
    }
};

struct Claims {
    /// Their terms descend in the ordering.
    std::vector<const IntegerPolynomial*> polynomials;
    Ordering ordering;
    std::vector<Claim> list{};

    Claims(std::initializer_list<const System*> systems, Ordering own_ordering);

    [[nodiscard]] Exponents lead(std::uint32_t i) const { return polynomials[i]->monomials[0]; }
    /// Adds one without rows.
    Claim& add(std::vector<std::uint32_t> divisors = {});
    /// That these polynomials reduce to zero.
    void add_division(const std::vector<std::uint32_t>& dividends,
                      std::vector<std::uint32_t> divisors);
    /// That the first `count` polynomials are a Gröbner basis.
    void add_pairs(std::size_t count);
};

void pack(Packer& out, const Claim& claim);
Claim unpack_claim(Unpacker& in);

}  // namespace gbmod::detail
