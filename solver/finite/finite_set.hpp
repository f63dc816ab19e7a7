#pragma once

#include "solver/ideals/ideals.hpp"

namespace gbmod::detail {

/// A system with finitely many solutions, in grevlex and without poles.
struct FiniteSet {
    Ideal ideal;
    /// Its basis. With parameters it may have only the leading terms.
    Basis graded;

    [[nodiscard]] const Ring& ring() const { return graded.ring(); }
    /// The number of solutions with multiplicities. Throws InputError if they are infinitely many,
    /// or too many for a dense polynomial.
    [[nodiscard]] mpz_class degree() const;
};

/// It does not ask whether the solutions are finitely many.
FiniteSet finite_set(Computation& work, const Ideal& ideal);

/// The same points without multiplicities, or nothing if they have none. Not for parameters modulo
/// p.
std::optional<FiniteSet> radical_of(Computation& work, const FiniteSet& set);

/// Of a polynomial in the first variable alone, under the same condition.
Polynomial squarefree_part(const Polynomial& f);

/// A sequence of linear forms, of which one is likely to separate any points. The first is the last
/// variable. It is fixed, so that no result depends on the seed.
class CandidateForms {
public:
    explicit CandidateForms(Ring ring) : ring_(std::move(ring)) {}

    Polynomial next();

private:
    Ring ring_;
    unsigned count_ = 0;
    Random random_{0};
};

/// The lex basis with one more variable, which comes last and equals `value`.
Basis with_last_variable(Computation& work, const Ideal& ideal, const Polynomial& value);

}  // namespace gbmod::detail
