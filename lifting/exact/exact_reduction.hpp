// Deciding, exactly, whether the rows of a matrix reduce to zero over Q, with the modular kernels.
//
// A remainder that is not zero modulo a prime is not zero. If it is zero modulo many, the
// multipliers are reconstructed over a common denominator, and the claim becomes an identity
// between integers. It holds modulo each prime, and so it holds once their product passes a bound
// on both sides. docs/verification.md has the bound.
#pragma once

#include "lifting/exact/claims.hpp"
#include "lifting/exact/many_residues.hpp"
#include "lifting/stages/context.hpp"
#include "modular/matrix/schedule.hpp"

namespace gbmod::detail {

class ExactReduction {
public:
    /// The claims must outlive the object.
    ExactReduction(Context& context, const Claims& claims);
    ~ExactReduction();

    /// A part of the claim of that number. The parts of one claim are quickest in a row. With
    /// `first_new`, it may say no by bad luck.
    bool holds(std::size_t claim, std::size_t part);

    /// Whether all their rows reduce to zero modulo a prime of 30 bits that divides no leading
    /// coefficient. Nothing if it divides one.
    std::optional<bool> hold_modulo(std::uint64_t prime);

private:
    /// The polynomials modulo one prime. Each is reduced when it is first needed, and its pages are
    /// not touched before.
    struct Residues {
        NarrowField field;
        std::vector<std::int32_t> weights;
        std::unique_ptr<std::int32_t[]> pool;  // NOLINT(modernize-avoid-c-arrays)
        /// What each was multiplied by.
        std::vector<std::int32_t> factors;
    };
    struct Shared;
    class Block;

    /// Builds that claim's matrix, unless it is the latest.
    Shared& open(std::size_t number);
    /// Decides how its lines are made integral.
    void choose_scale(Shared& shared) const;
    /// Whether the multipliers of the new reducers form an invertible matrix.
    bool is_invertible(const Shared& shared);
    /// Nothing if the prime divides a leading coefficient.
    [[nodiscard]] std::optional<Residues> residues_at(std::uint64_t prime) const;
    void load(std::span<Residues> at, std::uint32_t polynomial) const;
    /// At a prime of its own, which can be below 2^30.
    void load_apart(const Residues& residues, const std::vector<std::uint32_t>& polynomials) const;
    /// Sees to it that there are `count` primes, with `polynomials` loaded.
    void prepare(std::size_t count, const std::vector<std::uint32_t>& polynomials);

    Context& context_;
    const Claims& claims_;
    const std::vector<const IntegerPolynomial*>& polynomials_;
    Supports supports_;
    /// Those that can be reducers are. A mere row keeps its scale, and so brings no denominator.
    std::vector<bool> made_monic_;
    /// By ascending prime. None divides a leading coefficient.
    std::vector<Residues> residues_;
    /// For each polynomial, at how many of those it is loaded.
    std::vector<std::size_t> loaded_;
    std::unique_ptr<Shared> latest_;
};

}  // namespace gbmod::detail
