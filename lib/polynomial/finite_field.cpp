#include "lib/polynomial/finite_field.hpp"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>

#include <deque>
#include <span>

#include "lib/polynomial/residue_matrix.hpp"
#include "lib/support/deferred.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

/// FLINT's field, which owns the polynomials that it hands out.
class FieldWorkspace {
public:
    explicit FieldWorkspace(const ResidueUnivariate& m) {
        release_flint_at_thread_exit();
        fq_nmod_ctx_init_modulus(&context_, m.get(), "t");
    }
    FieldWorkspace(const FieldWorkspace&) = delete;
    FieldWorkspace& operator=(const FieldWorkspace&) = delete;
    ~FieldWorkspace() {
        for (fq_nmod_poly_struct& f : polynomials_) {
            fq_nmod_poly_clear(&f, &context_);
        }
        fq_nmod_ctx_clear(&context_);
    }

    fq_nmod_ctx_struct* context() { return &context_; }
    fq_nmod_poly_struct* copy(const FieldUnivariate& f) {
        fq_nmod_poly_struct* const result = &polynomials_.emplace_back();
        fq_nmod_poly_init(result, &context_);
        for (slong k = 0; const ResidueUnivariate& c : f) {
            fq_nmod_poly_set_coeff(result, k++, c.get(), &context_);
        }
        return result;
    }

private:
    fq_nmod_ctx_struct context_{};
    std::deque<fq_nmod_poly_struct> polynomials_;
};

/// f has its coefficients in the prime field.
ResidueUnivariate over_prime_field(const FieldUnivariate& f) {
    ResidueUnivariate g(f[0].modulus());
    for (std::size_t k = f.size(); k-- > 0;) {
        g.set(static_cast<slong>(k), f[k].coefficient(0));
    }
    return g;
}

}  // namespace

std::vector<FieldUnivariate> irreducible_factors(const FieldUnivariate& f,
                                                 const ResidueUnivariate& m) {
    std::vector<FieldUnivariate> factors;
    if (m.degree() == 1) {
        for (const ResidueUnivariate& g : over_prime_field(f).irreducible_factors()) {
            FieldUnivariate& factor = factors.emplace_back();
            for (slong k = 0; k <= g.degree(); ++k) {
                factor.emplace_back(m.modulus()).set(0, g.coefficient(k));
            }
        }
        return factors;
    }
    FieldWorkspace space(m);
    fq_nmod_poly_factor_struct found;
    fq_nmod_poly_factor_init(&found, space.context());
    const Deferred clear([&] { fq_nmod_poly_factor_clear(&found, space.context()); });
    ResidueUnivariate lead(m.modulus());
    fq_nmod_poly_factor(&found, lead.get(), space.copy(f), space.context());
    for (fq_nmod_poly_struct& g : std::span(found.poly, static_cast<std::size_t>(found.num))) {
        fq_nmod_poly_make_monic(&g, &g, space.context());
        factors.emplace_back(g.coeffs, g.coeffs + g.length);
    }
    return factors;
}

// The powers of a random element are a basis of the new field, more often than not.
FieldExtension adjoin_root(const FieldUnivariate& f, const ResidueUnivariate& m) {
    const ResidueUnivariate zero(m.modulus());
    FieldExtension field{zero, zero, zero};
    if (m.degree() == 1) {
        field.modulus = over_prime_field(f);
        field.generator.set(0, nmod_neg(m.coefficient(0), m.modulus()));
        field.root.set(1, 1);
        return field;
    }
    const slong degree = m.degree() * (std::ssize(f) - 1);
    FieldWorkspace space(m);
    const fq_nmod_poly_struct* const minimal = space.copy(f);
    for (Random random(0);;) {
        FieldUnivariate element(2, zero);
        for (slong k = 0; k < m.degree(); ++k) {
            element[0].set(k, random.below(m.modulus().n));
            element[1].set(k, random.below(m.modulus().n));
        }
        const fq_nmod_poly_struct* const step = space.copy(element);
        fq_nmod_poly_struct* const power = space.copy({});
        fq_nmod_poly_one(power, space.context());
        ResidueMatrix powers(degree, degree, m.modulus().n);
        // The next power, t and the root.
        ResidueMatrix wanted(degree, 3, m.modulus().n);
        for (slong j = 0; j <= degree; ++j) {
            for (slong i = 0; i < m.degree() * power->length; ++i) {
                (j < degree ? powers(i, j) : wanted(i, 0)) =
                    nmod_poly_get_coeff_ui(power->coeffs + i / m.degree(), i % m.degree());
            }
            fq_nmod_poly_mulmod(power, power, step, minimal, space.context());
        }
        wanted(1, 1) = wanted(m.degree(), 2) = 1;
        ResidueMatrix solution(degree, 3, m.modulus().n);
        if (nmod_mat_solve(solution.get(), powers.get(), wanted.get()) != 0) {
            field.modulus.set(degree, 1);
            for (slong i = 0; i < degree; ++i) {
                field.modulus.set(i, nmod_neg(solution(i, 0), m.modulus()));
                field.generator.set(i, solution(i, 1));
                field.root.set(i, solution(i, 2));
            }
            return field;
        }
    }
}

}  // namespace gbmod::detail
