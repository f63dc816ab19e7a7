// Czapor's Algorithm 4.10, with the hints of Melenk, "Solving polynomial equation systems by
// Groebner type methods".
#include "solver/components/decompose.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/components.hpp"
#include "solver/components/linear_part.hpp"
#include "solver/components/symmetry.hpp"
#include "solver/finite/parametrization.hpp"

namespace gbmod::detail {
namespace {

std::vector<Branch> by_cases(const Branch& root, const std::vector<Ideal>& cases) {
    std::vector<Branch> branches;
    for (const Ideal& own : cases) {
        Branch& branch = branches.emplace_back(root);
        branch.equations = own.in(root.ring).generators();
        for (const Polynomial& f : own.nonzero()) {
            branch.exclude(f.in(root.ring));
        }
    }
    return branches;
}

/// One branch for each irreducible factor of a test factor, and one where none vanishes.
std::vector<Branch> by_test_factors(const Branch& root, const Polynomials& test_factors) {
    Branch last = root;
    for (const Polynomial& f : test_factors) {
        const Polynomial factor = f.in(root.ring);
        if (factor.is_zero()) {
            throw InputError("a test factor cannot be zero");
        }
        last.exclude(factor);
    }
    last.unsaturated.test_factors = {last.nonzero.begin() + std::ssize(root.nonzero),
                                     last.nonzero.end()};
    last.symmetry.assumed_nonzero = last.unsaturated.test_factors;
    std::vector<Branch> branches = root.split(last.unsaturated.test_factors);
    branches.push_back(std::move(last));
    return branches;
}

bool lies_in(Computation& work, const Found& component, const Ideal& set) {
    return std::ranges::all_of(
        set.generators(), [&](const Polynomial& f) { return vanishes_on(work, component, f); });
}

void sort_components(std::vector<Found>& components) {
    std::ranges::stable_sort(components, [](const Component& a, const Component& b) {
        return a.dimension != b.dimension ? a.dimension > b.dimension : a.degree < b.degree;
    });
}

}  // namespace

Findings minimal_components(Computation& work, const Ideal& ideal, const Hints& hints,
                            Sought sought, const std::optional<std::vector<Ideal>>& cases) {
    if (const auto part = cases ? std::nullopt : LinearPart::of(work, ideal, hints)) {
        return part->restored(work, minimal_components(work, part->rest(), part->hints(), sought));
    }
    const Monitor::Timer timer(work.monitor(), "components");
    const Ring ring = ideal.ring().with_order(Order::grevlex());
    if (hints.nonnegative && ring.characteristic() != 0) {
        throw InputError("there are no signs modulo p, so no solution is nonnegative");
    }
    const Ideal graded(ring, ideal.generators(), ideal.nonzero());
    if (std::ranges::any_of(graded.nonzero(), &Polynomial::is_zero)) {
        return {};
    }
    Branch root{.ring = ring,
                .equations = graded.generators(),
                .faithful = true,
                .search = {.nonnegative = hints.nonnegative},
                .symmetry = {checked_symmetries(work, graded, hints.symmetries)}};
    // Images are told by what vanishes on a component, so that must be an irreducible one of the
    // system itself.
    if (sought == Sought::isolated_points || hints.nonnegative ||
        (sought == Sought::points && ring.characteristic() != 0)) {
        root.symmetry.renamings.clear();
    }
    root.search.may_parametrize = sought != Sought::components;
    // By Krull's theorem, each equation lowers the dimension by one at most. Signs can do more.
    root.search.least_dimension =
        hints.nonnegative
            ? 0
            : static_cast<int>(std::ssize(ring.variables()) - std::ssize(system_of(graded)));
    for (const Polynomial& f : graded.nonzero()) {
        root.exclude(f);
    }
    root.unsaturated.conditions = root.nonzero;
    std::vector<Branch> branches;
    for (const Branch& part : cases ? by_cases(root, *cases) : std::vector{root}) {
        std::ranges::move(by_test_factors(part, hints.test_factors), std::back_inserter(branches));
    }
    auto [found, infinite, dimension] = find_components(work, graded, branches, sought);
    if (!root.symmetry.renamings.empty() && !std::ranges::all_of(found, &Found::irreducible)) {
        return minimal_components(work, ideal, {.test_factors = hints.test_factors}, sought, cases);
    }
    for (Found& component : found) {
        if (!component.irreducible && !component.unfactored && !root.nonzero.empty()) {
            component.basis = saturate(work, component.basis->ideal(), product(ring, root.nonzero));
        }
    }
    sort_components(found);
    std::vector<Found> minimal;
    for (Found& component : found) {
        // Branches share no component, so irreducible ones of one dimension differ.
        const auto covers = [&](const Found& other) {
            return (other.dimension > component.dimension ||
                    (!other.irreducible && !other.unfactored)) &&
                   lies_in(work, component, (other.basis ? other.basis : other.graded)->ideal());
        };
        const auto holds_it = [&](const Ideal& set) { return lies_in(work, component, set); };
        if (std::ranges::none_of(minimal, covers) && std::ranges::none_of(infinite, holds_it)) {
            dimension = std::max(dimension, component.dimension);
            minimal.push_back(std::move(component));
        }
    }
    return {std::move(minimal), {}, dimension};
}

const Parametrization& parametrization_of(Computation& work, Component& component,
                                          const Ring& ring) {
    if (!component.parametrization) {
        component.parametrization =
            parametrization(work, Ideal(ring, component.basis->polynomials()));
    }
    return *component.parametrization;
}

}  // namespace gbmod::detail
