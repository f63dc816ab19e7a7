// The reduced system of Czapor's section 2.3 (after Yun, "On algorithms for solving systems of
// polynomial equations"). At each stage the polynomial of least degree in the variable is paired
// with each of the others.
#include <gbmod/operations.hpp>

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/ideals/rings.hpp"

namespace gbmod {

using namespace detail;

namespace {

/// Primitive and distinct. Those in the same one variable give way to their gcd.
Polynomials tidied(const Polynomials& polynomials) {
    Polynomials kept;
    for (const Polynomial& given : polynomials) {
        if (given.is_zero()) {
            continue;
        }
        Polynomial f = primitive_part(given);
        const std::vector<std::size_t> own = occurring(f);
        const auto twin = std::ranges::find_if(kept, [&](const Polynomial& g) {
            return own.size() == 1 ? occurring(g) == own : g == f;
        });
        if (twin != kept.end()) {
            f = f.ring().algebraic().empty()
                    ? common_factor(f, *twin)
                    : RationalEngine().basis(Ideal(f.ring(), {f, *twin})).polynomials()[0];
            kept.erase(twin);
        }
        if (is_constant(f)) {
            return {f};
        }
        kept.push_back(std::move(f));
    }
    return kept;
}

/// Each of the first `pivots` polynomials is paired with all that follow it.
Polynomials without_variable(const Polynomials& polynomials, std::size_t v, std::size_t pivots) {
    Polynomials free;
    Polynomials bound;
    for (const Polynomial& f : tidied(polynomials)) {
        (degrees(f)[v] == 0 ? free : bound).push_back(f);
    }
    std::ranges::stable_sort(bound, {}, [&](const Polynomial& f) { return degrees(f)[v]; });
    for (std::size_t i = 1; i < bound.size(); ++i) {
        const Polynomial common = common_factor(bound[0], bound[i]);
        if (degrees(common)[v] == 0) {
            continue;
        }
        // Their resultant would be zero, so the system splits. The product of the parts lies in it.
        Polynomials apart = bound;
        apart[0] = exact_quotient(bound[0], common);
        apart[i] = exact_quotient(bound[i], common);
        bound[0] = bound[i] = common;
        const Polynomials second = without_variable(apart, v, pivots);
        for (const Polynomial& f : without_variable(bound, v, pivots)) {
            std::ranges::transform(second, std::back_inserter(free),
                                   [&](const Polynomial& g) { return f * g; });
        }
        return tidied(free);
    }
    for (std::size_t k = 0; k < pivots; ++k) {
        for (std::size_t i = k + 1; i < bound.size(); ++i) {
            free.push_back(resultant(bound[k], bound[i], bound[k].ring().variables()[v]));
        }
    }
    return tidied(free);
}

}  // namespace

std::vector<Ideal> reduced_system(const Ideal& ideal, const Names& variables) {
    const Ring& ring = ideal.ring();
    refuse_roots(ring);
    std::vector<std::size_t> positions;
    for (const std::string& name : variables) {
        positions.push_back(position_to_eliminate(ring, name));
    }
    std::vector<Ideal> sets{Ideal(ring, ideal.generators())};
    // Where a pivot vanishes whatever the variable's value, so do all its resultants, and nothing
    // may be left in the end. A second pivot in the early stages vanishes elsewhere.
    for (std::size_t pivots = 1; pivots <= 2; ++pivots) {
        sets.erase(sets.begin() + 1, sets.end());
        for (const std::size_t v : positions) {
            const std::size_t count = sets.size() + 1 < positions.size() ? pivots : 1;
            sets.emplace_back(ring, without_variable(sets.back().generators(), v, count));
        }
        if (!sets.back().generators().empty() || ideal.generators().size() <= positions.size()) {
            break;
        }
    }
    return sets;
}

}  // namespace gbmod
