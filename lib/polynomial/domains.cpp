#include "lib/polynomial/domains.hpp"

#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_mpoly_factor.h>

#include <deque>

#include "lib/polynomial/residue_univariate.hpp"
#include "lib/support/deferred.hpp"

namespace gbmod::detail {
namespace {

/// Scratch polynomials modulo p, for the operations that cannot be done over Z and reduced.
class ResidueWorkspace {
public:
    ResidueWorkspace(const FlintRing& ring, std::uint64_t p)
        : ring_(ring), exponents_(ring.variables() + 1) {
        nmod_mpoly_ctx_init(&context_, ring.get()->minfo->nvars, ORD_DEGREVLEX, p);
    }
    ResidueWorkspace(const ResidueWorkspace&) = delete;
    ResidueWorkspace& operator=(const ResidueWorkspace&) = delete;
    ~ResidueWorkspace() {
        for (nmod_mpoly_struct& f : polynomials_) {
            nmod_mpoly_clear(&f, &context_);
        }
        nmod_mpoly_ctx_clear(&context_);
    }

    nmod_mpoly_ctx_struct* context() { return &context_; }
    nmod_mpoly_struct* zero() {
        nmod_mpoly_init(&polynomials_.emplace_back(), &context_);
        return &polynomials_.back();
    }
    nmod_mpoly_struct* image(const FlintPolynomial& f) {
        nmod_mpoly_struct* const result = zero();
        for (slong i = 0; i < f.get()->length; ++i) {
            fmpz_mpoly_get_term_exp_ui(exponents_.data(), f.get(), i, f.context());
            nmod_mpoly_push_term_ui_ui(result, fmpz_get_ui(f.get()->coeffs + i), exponents_.data(),
                                       &context_);
        }
        return result;
    }
    FlintPolynomial lift(const nmod_mpoly_struct* f) {
        FlintPolynomial result(ring_);
        for (slong i = 0; i < f->length; ++i) {
            nmod_mpoly_get_term_exp_ui(exponents_.data(), f, i, &context_);
            fmpz_mpoly_push_term_ui_ui(result.get(), f->coeffs[i], exponents_.data(), ring_.get());
        }
        return result;
    }

private:
    const FlintRing& ring_;
    nmod_mpoly_ctx_struct context_{};
    std::deque<nmod_mpoly_struct> polynomials_;
    std::vector<ulong> exponents_;
};

void require(int success) {
    if (success == 0) {
        throw Error("the exponents are too large for a gcd, resultant or factorization");
    }
}

/// For a degree at which FLINT would end the process for lack of memory; otherwise nothing. Past
/// its monomial factor, such a polynomial must be linear in a variable that stands in one term.
std::optional<System> factors_of_high_degree(IntegerPolynomial f) {
    System factors;
    bool high = false;
    bool linear = false;
    for (std::size_t v = 0; v < f.monomials.width() && !f.empty(); ++v) {
        std::vector<Exponent> powers(f.size());
        for (std::size_t i = 0; i < f.size(); ++i) {
            powers[i] = f.monomials[i][v];
        }
        const auto [least, most] = std::ranges::minmax(powers);
        high = high || most - least > max_dense_degree;
        linear = linear || (most - least == 1 && std::ranges::count(powers, most) == 1);
        if (least > 0) {
            factors.emplace_back(f.monomials.width()).push_back({}, 1);
            factors.back().monomials.edit(0)[v] = 1;
        }
        for (std::size_t i = 0; i < f.size(); ++i) {
            f.monomials.edit(i)[v] -= least;
        }
    }
    if (!high) {
        return std::nullopt;
    }
    if (!linear) {
        throw InputError("a polynomial's degree is above 10^6, too high to factor");
    }
    factors.push_back(std::move(f));
    return factors;
}

/// Modulo p, if just one symbol occurs, and no power of it divides f but the first.
std::optional<System> univariate_factors(const IntegerPolynomial& f, std::uint64_t p) {
    if (f.size() < 2 || total_degree(f.monomials[f.size() - 1]) > 1) {
        return std::nullopt;
    }
    const auto v = std::ranges::max_element(f.monomials[0]) - f.monomials[0].begin();
    ResidueUnivariate dense(p);
    for (std::size_t i = 0; i < f.size(); ++i) {
        if (f.monomials[i][v] != total_degree(f.monomials[i])) {
            return std::nullopt;
        }
        dense.set(f.monomials[i][v], f.coefficients[i].get_ui());
    }
    System factors;
    for (const ResidueUnivariate& g : dense.irreducible_factors()) {
        const IntegerPolynomial terms = g.terms();
        IntegerPolynomial& placed = factors.emplace_back(f.monomials.width());
        for (std::size_t i = 0; i < terms.size(); ++i) {
            placed.push_back({}, terms.coefficients[i]);
            placed.monomials.edit(i)[v] = terms.monomials[i][0];
        }
    }
    return factors;
}

}  // namespace

FlintPolynomial ParameterPolynomials::one() const {
    Value result(*ring_);
    fmpz_mpoly_one(result.get(), ring_->get());
    return result;
}

std::size_t ParameterPolynomials::length(const Value& a) {
    std::size_t sum = 0;
    for (slong i = 0; i < a.get()->length; ++i) {
        sum += fmpz_bits(a.get()->coeffs + i) + 16;
    }
    return sum;
}

FlintPolynomial ParameterPolynomials::reduced(Value a) const {
    if (p_ != 0) {
        for (slong i = 0; i < a.get()->length; ++i) {
            fmpz_mod_ui(a.get()->coeffs + i, a.get()->coeffs + i, p_);
        }
        fmpz_mpoly_combine_like_terms(a.get(), ring_->get());
    }
    return a;
}

FlintPolynomial ParameterPolynomials::negative(const Value& a) const {
    Value result(*ring_);
    fmpz_mpoly_neg(result.get(), a.get(), ring_->get());
    return reduced(std::move(result));
}

FlintPolynomial ParameterPolynomials::sum(const Value& a, const Value& b) const {
    Value result(*ring_);
    fmpz_mpoly_add(result.get(), a.get(), b.get(), ring_->get());
    return reduced(std::move(result));
}

FlintPolynomial ParameterPolynomials::product(const Value& a, const Value& b) const {
    Value result(*ring_);
    fmpz_mpoly_mul(result.get(), a.get(), b.get(), ring_->get());
    return reduced(std::move(result));
}

FlintPolynomial ParameterPolynomials::gcd(const Value& a, const Value& b) const {
    if (p_ != 0) {
        ResidueWorkspace space(*ring_, p_);
        nmod_mpoly_struct* const result = space.zero();
        require(nmod_mpoly_gcd(result, space.image(a), space.image(b), space.context()));
        return space.lift(result);
    }
    Value result(*ring_);
    require(fmpz_mpoly_gcd(result.get(), a.get(), b.get(), ring_->get()));
    return result;
}

std::optional<FlintPolynomial> ParameterPolynomials::divide(const Value& a, const Value& b) const {
    if (p_ != 0) {
        ResidueWorkspace space(*ring_, p_);
        nmod_mpoly_struct* const result = space.zero();
        const int exact =
            nmod_mpoly_divides(result, space.image(a), space.image(b), space.context());
        return exact != 0 ? std::optional(space.lift(result)) : std::nullopt;
    }
    Value result(*ring_);
    const int exact = fmpz_mpoly_divides(result.get(), a.get(), b.get(), ring_->get());
    return exact != 0 ? std::optional(std::move(result)) : std::nullopt;
}

std::vector<FlintPolynomial> ParameterPolynomials::factors(const Value& a) const {
    std::vector<Value> result;
    std::optional<System> evident = factors_of_high_degree(a.terms());
    if (!evident && p_ != 0) {
        evident = univariate_factors(a.terms(), p_);
    }
    if (evident) {
        for (IntegerPolynomial& f : *evident) {
            make_canonical(f, p_);
            result.push_back(from_terms(f));
        }
        return result;
    }
    int success = 0;
    if (p_ != 0) {
        ResidueWorkspace space(*ring_, p_);
        nmod_mpoly_factor_struct found;
        nmod_mpoly_factor_init(&found, space.context());
        const Deferred clear([&] { nmod_mpoly_factor_clear(&found, space.context()); });
        success = nmod_mpoly_factor(&found, space.image(a), space.context());
        for (slong i = 0; i < found.num; ++i) {
            result.push_back(space.lift(found.poly + i));
        }
    } else {
        fmpz_mpoly_factor_struct found;
        fmpz_mpoly_factor_init(&found, ring_->get());
        const Deferred clear([&] { fmpz_mpoly_factor_clear(&found, ring_->get()); });
        success = fmpz_mpoly_factor(&found, a.get(), ring_->get());
        for (slong i = 0; i < found.num; ++i) {
            fmpz_mpoly_swap(result.emplace_back(*ring_).get(), found.poly + i, ring_->get());
        }
    }
    require(success);
    return result;
}

FlintPolynomial ParameterPolynomials::resultant(const Value& a, const Value& b,
                                                std::size_t symbol) const {
    // The resultant commutes with reduction modulo p, as no leading coefficient vanishes there.
    Value result(*ring_);
    require(fmpz_mpoly_resultant(result.get(), a.get(), b.get(), static_cast<slong>(symbol),
                                 ring_->get()));
    return reduced(std::move(result));
}

}  // namespace gbmod::detail
