#include "lib/polynomial/residue_univariate.hpp"

#include <flint/nmod_poly_factor.h>

#include <algorithm>

#include "lib/support/deferred.hpp"

namespace gbmod::detail {
namespace {

template <class Find>
std::vector<std::pair<ResidueUnivariate, slong>> residue_factors(Find find) {
    release_flint_at_thread_exit();
    nmod_poly_factor_struct found;
    nmod_poly_factor_init(&found);
    const Deferred clear([&] { nmod_poly_factor_clear(&found); });
    find(&found);
    std::vector<std::pair<ResidueUnivariate, slong>> list;
    for (slong i = 0; i < found.num; ++i) {
        nmod_poly_make_monic(found.p + i, found.p + i);
        list.emplace_back(found.p[i], found.exp[i]);
    }
    return list;
}

}  // namespace

ResidueUnivariate in_last_variable(const IntegerPolynomial& f, std::size_t first, nmod_t modulus) {
    ResidueUnivariate g(modulus);
    for (std::size_t i = first; i < f.size(); ++i) {
        g.set(f.monomials[i].back(), f.coefficients[i].get_ui());
    }
    return g;
}

IntegerPolynomial ResidueUnivariate::terms() const {
    IntegerPolynomial f(1);
    for (slong k = degree(); k >= 0; --k) {
        if (const auto power = static_cast<Exponent>(k); coefficient(k) != 0) {
            f.push_back({&power, 1}, coefficient(k));
        }
    }
    return f;
}

std::vector<std::pair<ResidueUnivariate, slong>> ResidueUnivariate::squarefree_factors() const {
    return residue_factors([&](auto* found) { nmod_poly_factor_squarefree(found, get()); });
}

std::vector<ResidueUnivariate> ResidueUnivariate::irreducible_factors() const {
    // FLINT would prepare for factors of all degrees, even where a field equation has only roots.
    constexpr slong high_degree = 256;
    std::vector<ResidueUnivariate> list;
    ResidueUnivariate rest = *this;
    if (degree() > high_degree) {
        const std::vector<std::uint64_t> values = roots();
        ResidueUnivariate linear(modulus());
        nmod_poly_product_roots_nmod_vec(linear.get(), values.data(), std::ssize(values));
        for (; linear.degree() > 0; linear = gcd(linear * linear, rest)) {
            rest = rest / linear;
        }
        for (const std::uint64_t value : values) {
            list.emplace_back(modulus()).set(1, 1);
            list.back().set(0, nmod_neg(value, modulus()));
        }
    }
    for (auto& [f, times] :
         residue_factors([&](auto* found) { nmod_poly_factor(found, rest.get()); })) {
        list.push_back(std::move(f));
    }
    return list;
}

bool ResidueUnivariate::splits() const {
    ResidueUnivariate x(modulus());
    x.set(1, 1);
    x = x % *this;
    ResidueUnivariate power(modulus());
    nmod_poly_powmod_ui_binexp(power.get(), x.get(), modulus().n, get());
    return nmod_poly_equal(power.get(), x.get()) != 0;
}

std::vector<std::uint64_t> ResidueUnivariate::roots() const {
    std::vector<std::uint64_t> list;
    for (const auto& [f, times] :
         residue_factors([&](auto* found) { nmod_poly_roots(found, get(), 0); })) {
        list.push_back(nmod_neg(f.coefficient(0), modulus()));
    }
    std::ranges::sort(list);
    return list;
}

}  // namespace gbmod::detail
