#include "solver/components/prime_field.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"
#include "solver/finite/towers.hpp"

namespace gbmod::detail {
namespace {

/// Factoring takes about a tenth of a second here, and grows with the square.
constexpr slong longest_unasked_factoring = 400;

/// The last variable is a root of f, and each other one is minus its tail in that.
Found shaped_component(const Computation& work, const Ring& ring, const ResidueUnivariate& f,
                       const std::vector<ResidueUnivariate>& tails) {
    const std::size_t n = tails.size() + 1;
    System basis;
    for (std::size_t v = n; v-- > 0;) {
        IntegerPolynomial& element = basis.emplace_back(n);
        if (v + 1 < n) {
            element.push_back({}, 1);
            element.monomials.edit(0)[v] = 1;
        }
        const ResidueUnivariate g = v + 1 < n ? tails[v] % f : f;
        for (slong k = g.degree(); k >= 0; --k) {
            if (g.coefficient(k) != 0) {
                element.push_back({}, g.coefficient(k));
                element.monomials.edit(element.size() - 1).back() = static_cast<Exponent>(k);
            }
        }
    }
    return {{0, f.degree(), true, work.known_basis(ring, std::move(basis)), {}}};
}

ResidueUnivariate with_root(std::uint64_t root, nmod_t modulus) {
    ResidueUnivariate f(modulus);
    f.set(1, 1);
    f.set(0, nmod_neg(root, modulus));
    return f;
}

std::vector<Found> from_eliminant(const Computation& work, const Basis& lex, const System& basis,
                                  bool factors_all, const Polynomials& nonzero) {
    const nmod_t modulus = modulus_of(lex.ring().characteristic());
    const std::size_t last = basis.size() - 1;
    std::vector<ResidueUnivariate> tails;
    for (std::size_t v = 0; v < last; ++v) {
        tails.push_back(in_last_variable(basis[last - v], 1, modulus));
    }
    std::vector<Found> found;
    for (auto& [f, times] : in_last_variable(basis[0], 0, modulus).squarefree_factors()) {
        const auto add = [&, multiplicity = times](const ResidueUnivariate& g) {
            work.monitor().poll();
            found.push_back(shaped_component(work, lex.ring(), g, tails));
            found.back().multiplicity = static_cast<std::size_t>(multiplicity);
        };
        for (const std::uint64_t root : f.roots()) {
            add(with_root(root, modulus));
            f = f / with_root(root, modulus);
        }
        if (factors_all || f.degree() <= longest_unasked_factoring) {
            std::ranges::for_each(f.irreducible_factors(), add);
            continue;
        }
        for (const Fraction& form : normal_forms(lex, nonzero)) {
            f = f / gcd(f, in_last_variable(numerator_of(form.numerator), 0, modulus));
        }
        if (f.degree() > 0) {
            add(f);
            found.back().irreducible = false;
            found.back().unfactored = true;
        }
    }
    return found;
}

}  // namespace

std::optional<std::vector<Found>> prime_field_components(const Computation& work, const Basis& lex,
                                                         bool factors_all,
                                                         const Polynomials& nonzero) {
    const System basis = system_of(lex.ideal());
    const mpz_class degree = count_standard_monomials(leading_monomials(lex)).value();
    if (basis.empty() || degree > max_dense_degree) {
        return std::nullopt;
    }
    if (degree == total_degree(basis[0].monomials[0])) {
        return from_eliminant(work, lex, basis, factors_all, nonzero);
    }
    std::vector<Found> found;
    mpz_class sum = 0;
    for (System& prime : maximal_ideals(basis, lex.ring().characteristic(), work.monitor())) {
        Basis own = work.known_basis(lex.ring(), std::move(prime));
        const mpz_class count = count_standard_monomials(leading_monomials(own)).value();
        found.push_back({{0, count, true, std::move(own), {}}});
        sum += count;
    }
    for (Found& component : found) {
        component.multiplicity = sum == degree ? 1 : 0;
    }
    return found;
}

}  // namespace gbmod::detail
