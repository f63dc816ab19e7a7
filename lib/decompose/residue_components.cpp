#include "lib/decompose/residue_components.hpp"

#include <gbmod/operations.hpp>

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/residue_univariate.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

using Residues = std::vector<std::uint64_t>;

/// Factoring takes about a tenth of a second here, and grows with the square.
constexpr slong longest_unasked_factoring = 400;

/// f in the variable v, where the later ones have these values. No earlier one occurs from the
/// term `first` on.
ResidueUnivariate in_variable(const IntegerPolynomial& f, std::size_t first, std::size_t v,
                              const Residues& values, nmod_t modulus) {
    ResidueUnivariate g(modulus);
    for (std::size_t i = first; i < f.size(); ++i) {
        const Exponents m = f.monomials[i];
        std::uint64_t term = f.coefficients[i].get_ui();
        for (std::size_t later = v + 1; later < m.size(); ++later) {
            if (m[later] != 0) {
                term = nmod_mul(term, nmod_pow_ui(values[later], m[later], modulus), modulus);
            }
        }
        g.set(m[v], nmod_add(g.coefficient(m[v]), term, modulus));
    }
    return g;
}

/// The last variable is a root of f, and each other one is minus its tail in that.
Found shaped_component(const Basis& lex, const ResidueUnivariate& f,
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
    return {{0, f.degree(), true, make_basis(lex.ring(), std::move(basis), lex.status(), {}), {}}};
}

ResidueUnivariate with_root(std::uint64_t root, nmod_t modulus) {
    ResidueUnivariate f(modulus);
    f.set(1, 1);
    f.set(0, nmod_neg(root, modulus));
    return f;
}

std::vector<Found> from_shape(const Basis& lex, const System& basis, bool factors_all,
                              const Polynomials& nonzero, const Monitor& monitor) {
    const nmod_t modulus = modulus_of(lex.ring().characteristic());
    const std::size_t last = basis.size() - 1;
    std::vector<ResidueUnivariate> tails;
    for (std::size_t v = 0; v < last; ++v) {
        tails.push_back(in_variable(basis[last - v], 1, last, {}, modulus));
    }
    std::vector<Found> found;
    for (auto& [f, times] : in_variable(basis[0], 0, last, {}, modulus).squarefree_factors()) {
        const auto add = [&, multiplicity = times](const ResidueUnivariate& g) {
            monitor.poll();
            found.push_back(shaped_component(lex, g, tails));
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
            f = f / gcd(f, in_variable(numerator_of(form.numerator), 0, last, {}, modulus));
        }
        if (f.degree() > 0) {
            add(f);
            found.back().irreducible = false;
            found.back().unfactored = true;
        }
    }
    return found;
}

/// By back substitution. It gives up at the first root that is multiple or not in the field.
class FieldPoints {
public:
    FieldPoints(const Basis& lex, const System& basis, const Monitor& monitor)
        : lex_(lex),
          basis_(basis),
          monitor_(monitor),
          modulus_(modulus_of(lex.ring().characteristic())),
          values_(lex.ring().variables().size()) {}

    /// The variables from `open` on have their values, and the elements from `next` on are unused.
    bool extend(std::size_t open, std::size_t next, std::vector<Found>& found) {
        monitor_.poll();
        if (open == 0) {
            std::vector<ResidueUnivariate> tails;
            for (std::size_t v = 0; v + 1 < values_.size(); ++v) {
                tails.emplace_back(modulus_).set(0, nmod_neg(values_[v], modulus_));
            }
            found.push_back(shaped_component(lex_, with_root(values_.back(), modulus_), tails));
            found.back().multiplicity = 1;
            return true;
        }
        const std::size_t v = open - 1;
        // The first that does not vanish has all the others as multiples (Gianni; Kalkbrener).
        ResidueUnivariate f(modulus_);
        for (; next < basis_.size() && total_degree(basis_[next].monomials[0].first(v)) == 0;
             ++next) {
            if (f.degree() < 0) {
                f = in_variable(basis_[next], 0, v, values_, modulus_);
            }
        }
        const Residues roots = f.roots();
        return std::ssize(roots) == f.degree() &&
               std::ranges::all_of(roots, [&](std::uint64_t root) {
                   values_[v] = root;
                   return extend(v, next, found);
               });
    }

private:
    const Basis& lex_;
    const System& basis_;
    const Monitor& monitor_;
    nmod_t modulus_;
    Residues values_;
};

}  // namespace

std::optional<std::vector<Found>> residue_components(const Basis& lex, bool factors_all,
                                                     const Polynomials& nonzero,
                                                     const Monitor& monitor) {
    const System basis = system_of(lex.ideal());
    const mpz_class degree = count_standard_monomials(leading_monomials(lex)).value();
    if (basis.empty() || degree > max_dense_degree) {
        return std::nullopt;
    }
    if (degree == total_degree(basis[0].monomials[0])) {
        return from_shape(lex, basis, factors_all, nonzero, monitor);
    }
    std::vector<Found> found;
    FieldPoints(lex, basis, monitor).extend(lex.ring().variables().size(), 0, found);
    return found.size() == degree ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace gbmod::detail
