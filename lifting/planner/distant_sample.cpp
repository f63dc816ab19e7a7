#include "lifting/planner/distant_sample.hpp"

#include <cmath>
#include <map>

#include "lib/polynomial/residue_univariate.hpp"
#include "modular/convert/remainder.hpp"

#include <flint/nmod_poly_factor.h>

namespace gbmod::detail {
namespace {

/// The chance of a wrong result to pass all its tests is 2 to minus this power.
constexpr double safety_bits = 48;
/// With so many bits more than the degrees, a few samples of the prime field cost less than one of
/// an extension.
constexpr double ample_bits = 10;

/// Of four times the square of Bézout's number, in variables and parameters together, or of four
/// times the result's degree if that is more. The first bounds the degrees in a triangular basis
/// (Dahan and Schost, "Sharp estimates for triangular sets").
double degree_bits(const Task& task, const System& result) {
    const auto bits_of = [](const IntegerPolynomial& f) {
        return std::log2(static_cast<double>(std::max<std::uint64_t>(total_degree(f), 1)));
    };
    std::vector<double> bits;
    std::ranges::transform(task.input(), std::back_inserter(bits), bits_of);
    std::ranges::sort(bits, std::greater<>());
    bits.resize(std::min(bits.size(), task.target.variables() + 1));
    double most = 2 + 2 * std::accumulate(bits.begin(), bits.end(), 0.0);
    for (const IntegerPolynomial& f : result) {
        most = std::max(most, 2 + bits_of(f));
    }
    return most;
}

/// So many samples, in an extension of that degree.
struct Tests {
    int count = 1;
    slong degree = 1;

    Tests() = default;
    Tests(const Task& task, const System& result) {
        const double own = std::log2(static_cast<double>(task.field.characteristic));
        const double bits = degree_bits(task, result);
        if (own >= bits + ample_bits) {
            count = static_cast<int>(std::ceil(safety_bits / (own - bits)));
        } else {
            degree = static_cast<slong>(std::ceil((safety_bits + bits) / own));
        }
    }
};

/// Random values of the parameters in F_p[t]/(m), where t is one more variable unless m is linear.
class DistantSample {
public:
    DistantSample(const Task& task, slong degree, const Ordering& ordering, std::uint64_t seed)
        : prime_(task.field.characteristic),
          variables_(task.target.variables()),
          ordering_(degree > 1 ? ordering.with_parameters(1) : ordering),
          degree_(degree),
          random_(seed),
          modulus_(prime_) {
        do {
            modulus_ = draw();
            modulus_.set(degree_, 1);
        } while (nmod_poly_is_irreducible(modulus_.get()) == 0);
        while (values_.size() < task.field.parameters) {
            values_.push_back(draw());
        }
    }

    [[nodiscard]] const Ordering& ordering() const { return ordering_; }

    /// With its terms in the ordering. If it is to be monic, it is zero where its lead vanishes.
    IntegerPolynomial at(const IntegerPolynomial& f, bool monic = false) {
        IntegerPolynomial g(ordering_.variables());
        std::optional<ResidueUnivariate> scale;
        for (std::size_t i = 0; i < f.size();) {
            const Exponents m = f.monomials[i].first(variables_);
            ResidueUnivariate sum(prime_);
            for (; i < f.size() && std::ranges::equal(f.monomials[i].first(variables_), m); ++i) {
                sum =
                    sum + f.coefficients[i].get_ui() * value_of(f.monomials[i].subspan(variables_));
            }
            if (monic && !scale) {
                if (sum.degree() < 0) {
                    return g;
                }
                scale.emplace(prime_);
                nmod_poly_invmod(scale->get(), sum.get(), modulus_.get());
            }
            add(g, m, scale ? *scale * sum % modulus_ : sum);
        }
        normalise(g, ordering_, prime_);
        return g;
    }

    /// The reduced basis of the generators there, the hyperplanes and m.
    System basis(Planner& planner, const System& generators, std::size_t hyperplanes,
                 Meter& meter) {
        System plain;
        for (const IntegerPolynomial& f : generators) {
            plain.push_back(at(f, true));
            plain.back() = plain.back().empty() ? at(f) : std::move(plain.back());
        }
        for (std::size_t k = 0; k < hyperplanes; ++k) {
            plain.push_back(hyperplane(variables_ - 1 - k, variables_ - hyperplanes));
        }
        if (degree_ > 1) {
            add(plain.emplace_back(ordering_.variables()), {}, modulus_);
        }
        for (IntegerPolynomial& g : plain) {
            normalise(g, ordering_, prime_);
        }
        std::erase_if(plain, std::mem_fn(&IntegerPolynomial::empty));
        return planner.basis({plain, {prime_}, ordering_}, meter).polynomials;
    }

private:
    ResidueUnivariate draw() {
        ResidueUnivariate f(prime_);
        for (slong i = 0; i < degree_; ++i) {
            f.set(i, random_.below(prime_));
        }
        return f;
    }

    /// It gives one variable in terms of the first few, as nearly all subspaces do.
    IntegerPolynomial hyperplane(std::size_t variable, std::size_t free) {
        IntegerPolynomial f(ordering_.variables());
        add(f, {}, draw());
        for (std::size_t v = 0; v < variables_; ++v) {
            std::vector<Exponent> m(variables_);
            m[v] = 1;
            if (v < free) {
                add(f, m, draw());
            } else if (v == variable) {
                f.push_back(m, 1);
            }
        }
        return f;
    }

    void add(IntegerPolynomial& f, Exponents m, const ResidueUnivariate& factor) const {
        for (slong k = factor.degree(); k >= 0; --k) {
            f.push_back(m, factor.coefficient(k));
            if (k > 0) {
                f.monomials.edit(f.size() - 1)[variables_] = static_cast<Exponent>(k);
            }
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
    slong degree_;
    Random random_;
    ResidueUnivariate modulus_;
    std::vector<ResidueUnivariate> values_;
    std::map<std::vector<Exponent>, ResidueUnivariate> known_;
};

}  // namespace

bool agrees_at_distant_samples(Planner& planner, const Task& task, const Image& part,
                               Meter& meter) {
    const std::size_t n = task.target.variables();
    const System claimed = system_of(part);
    for (Tests left(task, claimed); left.count > 0; --left.count) {
        DistantSample sample(task, left.degree, task.target, planner.context().seed());
        System wanted = sample.basis(planner, task.input(), 0, meter);
        std::erase_if(wanted, [&](const IntegerPolynomial& f) {
            const Exponents lead = f.monomials[0];
            return total_degree(lead.subspan(n)) + total_degree(lead.first(task.part.eliminated)) >
                   0;
        });
        const auto there = [&](const IntegerPolynomial& f) { return sample.at(f, true); };
        if (task.part.leads_only ? leading_monomials(wanted, n) != leading_monomials(claimed, n)
                                 : !std::ranges::equal(wanted, claimed, {}, {}, there)) {
            return false;
        }
    }
    return true;
}

std::optional<bool> is_member_at_distant_samples(Planner& planner, const Task& task,
                                                 const IntegerPolynomial& f,
                                                 std::size_t hyperplanes, Meter& meter) {
    const std::uint64_t p = task.field.characteristic;
    const Ordering graded(Order::grevlex(), task.target.variables());
    Run run = planner.context().run(meter);
    // Without either, nothing is left to chance.
    const bool draws = hyperplanes + task.field.parameters > 0;
    for (Tests left = draws ? Tests(task, {f}) : Tests(); left.count > 0; --left.count) {
        DistantSample sample(task, left.degree, graded, planner.context().seed());
        const System basis = sample.basis(planner, task.generators, hyperplanes, meter);
        const MonomialList leads = leading_monomials(basis, sample.ordering().variables());
        if (hyperplanes > 0 && count_standard_monomials(leads).value_or(0) == 0) {
            return std::nullopt;
        }
        const System value{sample.at(f)};
        if (!value[0].empty() &&
            !lies_in(image_of(value, layout_of(value), p).value(),
                     image_of(basis, layout_of(basis), p).value(), sample.ordering(), run)) {
            return false;
        }
    }
    return true;
}

}  // namespace gbmod::detail
