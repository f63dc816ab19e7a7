// Polynomials over a finite field F_p[t] / (m), whose elements are polynomials in t.
#pragma once

#include "lib/polynomial/residue_univariate.hpp"

namespace gbmod::detail {

/// From the constant term up, and without zeros at the top.
using FieldUnivariate = std::vector<ResidueUnivariate>;

/// Distinct and monic.
std::vector<FieldUnivariate> irreducible_factors(const FieldUnivariate& f,
                                                 const ResidueUnivariate& m);

struct FieldExtension {
    ResidueUnivariate modulus;
    /// The old field's t, and a root of the polynomial, as elements of the new field.
    ResidueUnivariate generator;
    ResidueUnivariate root;
};

/// f is monic and irreducible.
FieldExtension adjoin_root(const FieldUnivariate& f, const ResidueUnivariate& m);

}  // namespace gbmod::detail
