// Buchberger's algorithm ("Gröbner Bases: An Algorithmic Method in Polynomial Ideal Theory").
#include "lib/rational/buchberger.hpp"

#include "lib/pairs/pair_set.hpp"
#include "lib/rational/division.hpp"

namespace gbmod::detail {
namespace {

/// Reduces the tails of a minimal basis by one another.
template <class Domain>
System reduced_basis(Division<Domain>& division, std::vector<std::uint32_t> minimal,
                     Coefficients field, const Ordering& ordering) {
    std::ranges::sort(minimal, [&](std::uint32_t a, std::uint32_t b) {
        return ordering.less(division.table()[division[a].monomials[0]],
                             division.table()[division[b].monomials[0]]);
    });
    division.use(minimal);
    System basis;
    for (const std::uint32_t i : minimal) {
        // No polynomial's lead divides a term of its own tail, so it can be reduced in place.
        division.reduce(division[i], 1);
        make_canonical(basis.emplace_back(division.to_terms(division[i])), field.characteristic);
    }
    return basis;
}

template <class Domain>
Head head_of(Division<Domain>& division, std::uint32_t i, const Ordering& ordering) {
    const auto& p = division[i];
    std::uint64_t tail_degree = 0;
    for (std::size_t j = 1; j < p.size(); ++j) {
        tail_degree = std::max(tail_degree, ordering.degree(division.table()[p.monomials[j]]));
    }
    return {i, p.monomials[0], tail_degree, p.sugar};
}

template <class Domain>
System run(const System& generators, const ExactTask& task, Monitor& monitor, Meter& meter) {
    const auto& [field, ordering, truncation, series, inspect] = task;
    const Strategy& strategy = monitor.options().strategy;
    Division<Domain> division(field, ordering, strategy, meter);
    PairSet pairs(division.table(), ordering, strategy, truncation);
    if (series) {
        pairs.expect(*series);
    }
    for (const IntegerPolynomial& f : generators) {
        pairs.add_generator(head_of(division, division.store(division.from_terms(f)), ordering));
    }
    std::uint64_t zero = 0;
    std::uint64_t nonzero = 0;
    while (const std::optional<Pair> pair = pairs.select_one()) {
        monitor.poll();
        auto p = pair->is_generator() ? division[pair->first]
                                      : division.s_polynomial(pair->first, pair->second, pair->lcm);
        if (division.reduce(p) > 0 || !pair->is_generator()) {
            ++(p.size() == 0 ? zero : nonzero);
        }
        if (p.size() == 0) {
            continue;
        }
        if (remove_monomial_factor(division.table(), p.monomials, truncation)) {
            pairs.add_generator(head_of(division, division.store(std::move(p)), ordering));
            continue;
        }
        if (inspect) {
            IntegerPolynomial terms = division.to_terms(p);
            make_canonical(terms, field.characteristic);
            inspect(terms);
        }
        monitor.report(
            {.phase = "pairs", .degree = pair->degree, .coefficient_bits = division.height(p)});
        pairs.update(head_of(division, division.store(std::move(p)), ordering));
        division.use(pairs.active());
        if (strategy.upkeep == Upkeep::interreduce) {
            for (const std::uint32_t i : pairs.active()) {
                // The pair set has its sugar already.
                const std::uint64_t sugar = division[i].sugar;
                division.reduce(division[i], 1);
                division[i].sugar = sugar;
            }
        }
    }
    System basis = reduced_basis(division, pairs.minimal(), field, ordering);
    pairs.report(monitor);
    monitor.count("zero_reductions", zero);
    monitor.count("nonzero_reductions", nonzero);
    monitor.peak("largest_coefficient_bits", division.longest());
    return basis;
}

template <class Domain>
System interreduce_over(const System& basis, Coefficients field, const Ordering& ordering,
                        Meter& meter) {
    Division<Domain> division(field, ordering, {}, meter);
    const DivisorIndex leads = minimal_generators(leading_monomials(basis, ordering.variables()));
    std::vector<std::uint32_t> minimal;
    for (const std::uint32_t i : leads.labels()) {
        minimal.push_back(division.store(division.from_terms(basis[i])));
    }
    return reduced_basis(division, minimal, field, ordering);
}

}  // namespace

System buchberger(const System& generators, const ExactTask& task, Monitor& monitor, Meter& meter) {
    const bool monic = monitor.options().strategy.reduction == Reduction::monic;
    auto* const over_numbers = monic ? run<Fractions<Integers>> : run<Integers>;
    auto* const over_parameters =
        monic ? run<Fractions<ParameterPolynomials>> : run<ParameterPolynomials>;
    return (task.field.parameters == 0 ? over_numbers : over_parameters)(generators, task, monitor,
                                                                         meter);
}

System interreduce(const System& basis, Coefficients field, const Ordering& ordering,
                   Meter& meter) {
    return field.parameters == 0
               ? interreduce_over<Integers>(basis, field, ordering, meter)
               : interreduce_over<ParameterPolynomials>(basis, field, ordering, meter);
}

}  // namespace gbmod::detail
