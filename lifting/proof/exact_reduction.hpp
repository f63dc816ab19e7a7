// Deciding, exactly, whether the rows of a matrix reduce to zero over Q, with the modular kernels.
//
// A remainder that is not zero modulo a prime is not zero. If it is zero modulo many, the
// multipliers are reconstructed over a common denominator, and the claim becomes an identity
// between integers. It holds modulo each prime, and so it holds once their product passes a bound
// on both sides. docs/verification.md has the bound.
#pragma once

#include "lifting/stages/context.hpp"
#include "modular/field/fields.hpp"
#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {

class ExactReduction {
public:
    /// The polynomials must outlive the object, and their terms descend in `ordering`.
    ExactReduction(Context& context, std::vector<const IntegerPolynomial*> polynomials,
                   const Ordering& ordering);

    /// The polynomials, by their positions, for building matrices from.
    Supports& supports() { return supports_; }

    /// Whether every row is a combination of the reducers.
    bool rows_vanish(const Matrix& matrix) { return decide(matrix, Matrix::none); }

    /// Whether the reducers that are polynomials from `first` on, one for each row, are
    /// combinations of the rows and the other reducers. It may say no by bad luck.
    bool rows_span(const Matrix& matrix, std::uint32_t first) { return decide(matrix, first); }

private:
    /// The polynomials modulo one prime, made monic. Each is reduced when it is first needed.
    struct Residues {
        NarrowField field;
        std::vector<std::int32_t> pool;
        std::vector<bool> loaded;
    };
    struct Shared;
    class Block;

    bool decide(const Matrix& matrix, std::uint32_t first_new);
    /// Whether the multipliers in these slots form an invertible matrix.
    bool is_invertible(const Schedule& schedule, const std::vector<std::size_t>& slots,
                       const std::vector<std::uint32_t>& polynomials);
    /// Nothing if the prime divides a leading coefficient.
    [[nodiscard]] std::optional<Residues> residues_at(std::uint64_t prime) const;
    void load(Residues& residues, const std::vector<std::uint32_t>& polynomials) const;
    /// Sees to it that there are `count` primes, with `polynomials` loaded.
    void prepare(std::size_t count, const std::vector<std::uint32_t>& polynomials);

    Context& context_;
    std::vector<const IntegerPolynomial*> polynomials_;
    Supports supports_;
    /// By ascending prime. None divides a leading coefficient.
    std::vector<Residues> residues_;
};

}  // namespace gbmod::detail
