#include "lib/monomial/hilbert.hpp"

#include "lib/monomial/divisor_index.hpp"

namespace gbmod::detail {
namespace {

/// sum += sign * t^shift * addend.
void add_shifted(HilbertNumerator& sum, const HilbertNumerator& addend, std::uint64_t shift,
                 int sign) {
    for (const auto& [exponent, coefficient] : addend) {
        if ((sum[exponent + shift] += sign * coefficient) == 0) {
            sum.erase(exponent + shift);
        }
    }
}

std::uint64_t weighted_degree(Exponents m, const std::vector<Exponent>& weights) {
    std::uint64_t degree = 0;
    for (std::size_t i = 0; i < m.size(); ++i) {
        degree += std::uint64_t{m[i]} * weights[i];
    }
    return degree;
}

MonomialList colon(MonomialList generators, Exponents m) {
    for (std::size_t i = 0; i < generators.size(); ++i) {
        const std::span<Exponent> generator = generators.edit(i);
        for (std::size_t v = 0; v < m.size(); ++v) {
            generator[v] -= std::min(generator[v], m[v]);
        }
    }
    return generators;
}

/// A power of the commonest variable that splits minimal generators in about half, or nothing if
/// they are pairwise coprime.
std::optional<std::vector<Exponent>> choose_pivot(const MonomialList& generators) {
    std::vector<std::size_t> uses(generators.width());
    for (std::size_t i = 0; i < generators.size(); ++i) {
        for (std::size_t v = 0; v < uses.size(); ++v) {
            uses[v] += generators[i][v] != 0 ? 1 : 0;
        }
    }
    const auto commonest = std::ranges::max_element(uses);
    if (commonest == uses.end() || *commonest < 2) {
        return std::nullopt;
    }
    const auto variable = static_cast<std::size_t>(commonest - uses.begin());
    std::vector<Exponent> powers;
    for (std::size_t i = 0; i < generators.size(); ++i) {
        if (generators[i][variable] != 0) {
            powers.push_back(generators[i][variable]);
        }
    }
    // The lower median is below any pure power, so the pivot is not in the ideal.
    std::ranges::sort(powers);
    std::vector<Exponent> pivot(uses.size());
    pivot[variable] = powers[(powers.size() - 1) / 2];
    return pivot;
}

/// Splits the complement of an ideal into complements of ideals with coprime generators, each
/// shifted by a monomial, of which `visit` gets the degree.
template <class Visit>
void split(const MonomialList& generators, const std::vector<Exponent>& weights, Visit visit) {
    std::vector<std::pair<MonomialList, std::uint64_t>> pending{{generators, 0}};
    while (!pending.empty()) {
        MonomialList minimal = minimal_generators(pending.back().first).monomials();
        const std::uint64_t shift = pending.back().second;
        pending.pop_back();
        if (const auto pivot = choose_pivot(minimal)) {
            pending.emplace_back(colon(minimal, *pivot), shift + weighted_degree(*pivot, weights));
            minimal.push_back(*pivot);
            pending.emplace_back(std::move(minimal), shift);
        } else {
            visit(minimal, shift);
        }
    }
}

}  // namespace

bool has_every_pure_power(const MonomialList& generators) {
    std::vector<bool> bounded(generators.width());
    for (std::size_t i = 0; i < generators.size(); ++i) {
        const std::uint64_t degree = total_degree(generators[i]);
        for (std::size_t v = 0; v < bounded.size(); ++v) {
            bounded[v] = bounded[v] || generators[i][v] == degree;
        }
    }
    return std::ranges::all_of(bounded, std::identity());
}

HilbertNumerator hilbert_numerator(const MonomialList& generators,
                                   const std::vector<Exponent>& weights) {
    HilbertNumerator sum;
    split(generators, weights, [&](const MonomialList& coprime, std::uint64_t shift) {
        HilbertNumerator product{{0, 1}};
        for (std::size_t i = 0; i < coprime.size(); ++i) {
            const HilbertNumerator before = product;
            add_shifted(product, before, weighted_degree(coprime[i], weights), -1);
        }
        add_shifted(sum, product, shift, 1);
    });
    return sum;
}

EssentialPart::EssentialPart(const MonomialList& all) {
    std::vector<bool> is_generator(all.width());
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (total_degree(all[i]) == 1) {
            is_generator[std::ranges::find(all[i], 1U) - all[i].begin()] = true;
        }
    }
    variables = indices<std::size_t>(all.width());
    std::erase_if(variables, [&](std::size_t v) { return is_generator[v]; });
    generators = MonomialList(variables.size());
    std::vector<Exponent> m(variables.size());
    for (std::size_t i = 0; i < all.size(); ++i) {
        std::ranges::transform(variables, m.begin(), [&](std::size_t v) { return all[i][v]; });
        if (total_degree(m) == total_degree(all[i])) {
            generators.push_back(m);
        }
    }
}

std::pair<std::size_t, mpz_class> codimension_and_degree(const HilbertNumerator& numerator) {
    for (std::size_t order = 0;; ++order) {
        mpz_class derivative = 0;
        for (const auto& [exponent, coefficient] : numerator) {
            mpz_class binomial;
            mpz_bin_uiui(binomial.get_mpz_t(), exponent, order);
            derivative += coefficient * binomial;
        }
        if (derivative != 0) {
            return {order, abs(derivative)};
        }
    }
}

std::pair<int, mpz_class> dimension_and_degree(const MonomialList& generators) {
    const MonomialList rest = EssentialPart(generators).generators;
    const auto [codimension, degree] =
        codimension_and_degree(hilbert_numerator(rest, std::vector<Exponent>(rest.width(), 1)));
    return {static_cast<int>(rest.width() - codimension), degree};
}

HilbertGap::HilbertGap(const HilbertNumerator& target, std::vector<Exponent> weights)
    : weights_(std::move(weights)), generators_(weights_.size()), difference_{{0, 1}} {
    add_shifted(difference_, target, 0, -1);
}

void HilbertGap::add(Exponents generator) {
    add_shifted(difference_, hilbert_numerator(colon(generators_, generator), weights_),
                weighted_degree(generator, weights_), -1);
    generators_.push_back(generator);
}

std::optional<std::uint64_t> HilbertGap::degree() const {
    return difference_.empty() ? std::nullopt : std::optional(difference_.begin()->first);
}

std::optional<mpz_class> count_standard_monomials(const MonomialList& generators) {
    if (!has_every_pure_power(generators)) {
        return std::nullopt;
    }
    mpz_class count = 0;
    const MonomialList rest = EssentialPart(generators).generators;
    split(rest, std::vector<Exponent>(rest.width(), 1),
          [&](const MonomialList& powers, std::uint64_t /*shift*/) {
              mpz_class box = 1;
              for (std::size_t i = 0; i < powers.size(); ++i) {
                  box *= total_degree(powers[i]);
              }
              count += box;
          });
    return count;
}

MonomialList standard_monomials(const MonomialList& generators) {
    const DivisorIndex ideal = minimal_generators(generators);
    MonomialList standard(generators.width());
    std::vector<Exponent> m(generators.width());
    if (!ideal.find(m)) {
        standard.push_back(m);
    }
    for (std::size_t i = 0; i < standard.size(); ++i) {
        std::ranges::copy(standard[i], m.begin());
        append_standard_multiples(m, ideal, standard);
    }
    return standard;
}

}  // namespace gbmod::detail
