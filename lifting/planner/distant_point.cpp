#include "lifting/planner/distant_point.hpp"

#include <cmath>
#include <map>

#include "lib/polynomial/residue_univariate.hpp"

#include <flint/nmod_poly_factor.h>

namespace gbmod::detail {
namespace {

/// The bits of the square of Bézout's number, in variables and parameters together. That bounds the
/// degrees in a lex basis (Dahan and Schost, "Sharp estimates for triangular sets").
double degree_bits(const Task& task) {
    std::vector<double> bits;
    for (const IntegerPolynomial& f : task.input()) {
        bits.push_back(std::log2(static_cast<double>(std::max<std::uint64_t>(total_degree(f), 1))));
    }
    std::ranges::sort(bits, std::greater<>());
    bits.resize(std::min(bits.size(), task.target.variables() + 1));
    return 2 + 2 * std::accumulate(bits.begin(), bits.end(), 0.0);
}

slong extension_degree(const Task& task) {
    const auto p = static_cast<double>(task.field.characteristic);
    // Exponents have 32 bits, so no answer with a degree past this could be written.
    const double bits = std::min(degree_bits(task), 40.0);
    return p == 0 ? 1 : static_cast<slong>(std::ceil(bits / std::log2(p)));
}

/// Random values of the parameters in F_p[t]/(m), where t is one more variable.
class DistantPoint {
public:
    DistantPoint(const Task& task, slong degree, Random& random)
        : prime_(task.field.characteristic),
          variables_(task.target.variables()),
          ordering_(task.target.with_parameters(1)),
          modulus_(prime_) {
        const auto draw = [&](ResidueUnivariate& f) {
            for (slong i = 0; i < degree; ++i) {
                nmod_poly_set_coeff_ui(f.get(), i, random.below(prime_));
            }
        };
        nmod_poly_set_coeff_ui(modulus_.get(), degree, 1);
        do {
            draw(modulus_);
        } while (nmod_poly_is_irreducible(modulus_.get()) == 0);
        for (std::size_t v = 0; v < task.field.parameters; ++v) {
            draw(values_.emplace_back(prime_));
        }
    }

    [[nodiscard]] const Ordering& ordering() const { return ordering_; }

    /// The polynomials there, and m.
    System at(const System& system) {
        System plain;
        for (const IntegerPolynomial& f : system) {
            IntegerPolynomial& g = plain.emplace_back(variables_ + 1);
            for (std::size_t i = 0; i < f.size(); ++i) {
                add(g, f.monomials[i].first(variables_), f.coefficients[i],
                    value_of(f.monomials[i].subspan(variables_)));
            }
        }
        add(plain.emplace_back(variables_ + 1), {}, 1, modulus_);
        for (IntegerPolynomial& g : plain) {
            normalise(g, ordering_, prime_);
        }
        std::erase_if(plain, std::mem_fn(&IntegerPolynomial::empty));
        return plain;
    }

private:
    void add(IntegerPolynomial& f, Exponents m, const mpz_class& scale,
             const ResidueUnivariate& factor) const {
        for (slong k = 0; k < factor.get()->length; ++k) {
            f.push_back(m, scale * factor.get()->coeffs[k]);
            f.monomials.edit(f.size() - 1)[variables_] = static_cast<Exponent>(k);
        }
    }

    const ResidueUnivariate& value_of(Exponents m) {
        const auto [entry, is_new] = known_.try_emplace({m.begin(), m.end()}, prime_);
        if (is_new) {
            nmod_poly_struct* const value = entry->second.get();
            nmod_poly_one(value);
            ResidueUnivariate power(prime_);
            for (std::size_t v = 0; v < m.size(); ++v) {
                nmod_poly_powmod_ui_binexp(power.get(), values_[v].get(), m[v], modulus_.get());
                nmod_poly_mulmod(value, value, power.get(), modulus_.get());
            }
        }
        return entry->second;
    }

    std::uint64_t prime_;
    std::size_t variables_;
    Ordering ordering_;
    ResidueUnivariate modulus_;
    std::vector<ResidueUnivariate> values_;
    std::map<std::vector<Exponent>, ResidueUnivariate> known_;
};

}  // namespace

bool needs_distant_point(const Task& task) {
    return task.field.parameters > 0 && extension_degree(task) > 1;
}

bool agrees_at_distant_point(Planner& planner, const Task& task, const Image& basis, Meter& meter) {
    if (!needs_distant_point(task)) {
        return true;
    }
    const std::uint64_t p = task.field.characteristic;
    Random random(planner.context().seed());
    DistantPoint point(task, extension_degree(task), random);
    const auto part_of = [&](const System& system) {
        System kept = planner.basis({point.at(system), {p}, point.ordering()}, meter).polynomials;
        std::erase_if(kept, [&](const IntegerPolynomial& f) {
            return total_degree(f.monomials[0].first(task.part.eliminated)) > 0;
        });
        return kept;
    };
    const System wanted = part_of(task.input());
    const System found = part_of(system_of(basis));
    const std::size_t n = point.ordering().variables();
    return task.part.leads_only ? leading_monomials(wanted, n) == leading_monomials(found, n)
                                : wanted == found;
}

}  // namespace gbmod::detail
