#include "solver/finite/towers.hpp"

#include "lib/polynomial/finite_field.hpp"
#include "lib/polynomial/residue_matrix.hpp"

namespace gbmod::detail {
namespace {

/// The terms of an element that differ in the last variable alone.
struct TermGroup {
    Exponents monomial;
    ResidueUnivariate last;
};

/// A point's later coordinates, in the field F_p[t] / (modulus) that they generate.
struct Tower {
    ResidueUnivariate modulus;
    std::vector<ResidueUnivariate> values;
    /// The last variable's minimal polynomial.
    ResidueUnivariate bottom;
    /// The basis so far, and its standard monomials, ascending.
    System basis;
    MonomialList standard;
    /// From the powers of t to those; null if they are the same.
    std::shared_ptr<ResidueMatrix> to_standard{};

    [[nodiscard]] ResidueUnivariate times(ResidueUnivariate c, Exponents m, std::size_t from,
                                          std::size_t to) const {
        ResidueUnivariate power(modulus.modulus());
        for (std::size_t v = from; v < to && c.degree() >= 0; ++v) {
            if (m[v] != 0) {
                nmod_poly_powmod_ui_binexp(power.get(), values[v].get(), m[v], modulus.get());
                c = c * power % modulus;
            }
        }
        return c;
    }

    /// The element as a polynomial in the variable v.
    [[nodiscard]] FieldUnivariate evaluate(const std::vector<TermGroup>& f, std::size_t v) const {
        FieldUnivariate g(f[0].monomial[v] + 1, ResidueUnivariate(modulus.modulus()));
        for (const auto& [m, last] : f) {
            ResidueUnivariate c = last % bottom;
            c = to_standard && c.degree() > 0 ? c.at(values.back(), modulus) : c;
            g[m[v]] = g[m[v]] + times(std::move(c), m, v + 1, m.size() - 1);
            // Where the leading coefficient vanishes, the element is of no use.
            if (m[v] + 1 < g.size() && g.back().degree() < 0) {
                break;
            }
        }
        return g;
    }

    void append_element(const FieldUnivariate& f, std::size_t v) {
        IntegerPolynomial& element = basis.emplace_back(values.size());
        for (std::size_t k = f.size(); k-- > 0;) {
            for (std::size_t i = standard.size(); i-- > 0;) {
                std::uint64_t c = to_standard ? 0 : f[k].coefficient(static_cast<slong>(i));
                for (slong j = 0; to_standard && j <= f[k].degree(); ++j) {
                    c = nmod_addmul(c, (*to_standard)(i, j), f[k].coefficient(j),
                                    modulus.modulus());
                }
                if (c != 0) {
                    element.push_back(standard[i], c);
                    element.monomials.edit(element.size() - 1)[v] = static_cast<Exponent>(k);
                }
            }
        }
    }

    /// The variable v becomes a root of the monic and irreducible f.
    void extend(const FieldUnivariate& f, std::size_t v) {
        append_element(f, v);
        if (f.size() == 2) {
            values[v] = (modulus.modulus().n - 1) * f[0];
            return;
        }
        const bool was_prime_field = modulus.degree() == 1;
        auto [larger, generator, root] = adjoin_root(f, modulus);
        modulus = std::move(larger);
        for (std::size_t later = v + 1; later < values.size(); ++later) {
            values[later] = values[later].at(generator, modulus);
        }
        values[v] = std::move(root);
        for (std::size_t i = 0, count = standard.size(); std::ssize(standard) < modulus.degree();
             ++i) {
            const std::vector<Exponent> m(standard[i].begin(), standard[i].end());
            standard.push_back(m);
            ++standard.edit(i + count)[v];
        }
        if (!was_prime_field) {
            find_standard_coordinates();
        }
    }

    void find_standard_coordinates() {
        const slong degree = modulus.degree();
        ResidueMatrix columns(degree, degree, modulus.modulus().n);
        ResidueUnivariate one(modulus.modulus());
        one.set(0, 1);
        for (std::size_t j = 0; j < standard.size(); ++j) {
            const ResidueUnivariate value = times(one, standard[j], 0, values.size());
            for (slong i = 0; i <= value.degree(); ++i) {
                columns(i, j) = value.coefficient(i);
            }
        }
        to_standard = std::make_shared<ResidueMatrix>(degree, degree, modulus.modulus().n);
        nmod_mat_inv(to_standard->get(), columns.get());
    }
};

class BackSubstitution {
public:
    BackSubstitution(const System& lex, std::uint64_t prime, const Monitor& monitor)
        : monitor_(monitor), levels_(lex[0].monomials.width()) {
        const std::size_t last = levels_.size() - 1;
        for (const IntegerPolynomial& f : lex) {
            const Exponents lead = f.monomials[0];
            const auto level = std::ranges::find_if(lead, std::identity()) - lead.begin();
            std::vector<TermGroup>& groups =
                levels_[static_cast<std::size_t>(level)].emplace_back();
            for (std::size_t i = 0; i < f.size(); ++i) {
                const Exponents m = f.monomials[i];
                if (i == 0 ||
                    !std::ranges::equal(m.first(last), groups.back().monomial.first(last))) {
                    groups.push_back({m, ResidueUnivariate(prime)});
                }
                groups.back().last.set(m[last], f.coefficients[i].get_ui());
            }
        }
    }

    std::vector<System> run() {
        const std::size_t last = levels_.size() - 1;
        const ResidueUnivariate& eliminant = levels_[last][0][0].last;
        const ResidueUnivariate zero(eliminant.modulus());
        for (const ResidueUnivariate& g : eliminant.irreducible_factors()) {
            Tower tower{zero, std::vector(last + 1, zero), g, {}, MonomialList(last + 1)};
            tower.modulus.set(1, 1);
            tower.standard.push_back({});
            FieldUnivariate f;
            for (slong k = 0; k <= g.degree(); ++k) {
                f.emplace_back(zero).set(0, g.coefficient(k));
            }
            tower.extend(f, last);
            climb(std::move(tower), last);
        }
        return std::move(found_);
    }

private:
    /// The variables from `open` on have their values.
    void climb(Tower tower, std::size_t open) {
        while (open-- > 0) {
            monitor_.poll();
            FieldUnivariate f;
            for (auto next = levels_[open].begin(); f.empty() || f.back().degree() < 0; ++next) {
                f = tower.evaluate(*next, open);
            }
            const bool is_solved = f.size() == 2 && nmod_poly_is_one(f[1].get()) != 0;
            const auto factors =
                is_solved ? std::vector<FieldUnivariate>{f} : irreducible_factors(f, tower.modulus);
            for (const FieldUnivariate& factor : std::span(factors).subspan(1)) {
                Tower other = tower;
                other.extend(factor, open);
                climb(std::move(other), open);
            }
            tower.extend(factors[0], open);
        }
        found_.push_back(std::move(tower.basis));
    }

    const Monitor& monitor_;
    /// For each variable, the elements in which it is the first, ascending.
    std::vector<std::vector<std::vector<TermGroup>>> levels_;
    std::vector<System> found_;
};

}  // namespace

std::vector<System> maximal_ideals(const System& lex, std::uint64_t prime, const Monitor& monitor) {
    return BackSubstitution(lex, prime, monitor).run();
}

}  // namespace gbmod::detail
