// The heuristic of Böge, Gebauer and Kredel, as in section 4.1 of Czapor's thesis.
#include <gbmod/ideal.hpp>

#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod {

Ideal reorder_variables(const Ideal& ideal) {
    using namespace detail;
    const Ring& ring = ideal.ring();
    const std::size_t n = ring.variables().size();
    // A variable's exponents in all the terms, descending, compare as its incidence polynomial
    // does.
    std::vector<std::vector<Exponent>> incidences(n);
    for (const Polynomial& f : ideal.generators()) {
        for (const ParametricTerm& term : collect(numerator_of(f), n)) {
            for (std::size_t v = 0; v < n; ++v) {
                incidences[v].push_back(term.monomial[v]);
            }
        }
    }
    for (std::vector<Exponent>& exponents : incidences) {
        std::ranges::sort(exponents, std::greater<>());
    }
    std::vector<std::uint32_t> sequence = indices(n);
    std::ranges::stable_sort(
        sequence, [&](std::uint32_t a, std::uint32_t b) { return incidences[a] < incidences[b]; });
    std::vector<std::string> names(n);
    std::ranges::transform(sequence, names.begin(),
                           [&](std::uint32_t v) { return ring.variables()[v]; });
    RingParts parts = parts_of(ring);
    parts.variables = std::move(names);
    return ideal.in(make_ring(std::move(parts)));
}

}  // namespace gbmod
