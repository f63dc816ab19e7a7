// Czapor's Algorithm 4.10, with the hints of Melenk, "Solving polynomial equation systems by
// Groebner type methods".
#include "solver/components/decompose.hpp"

#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/components.hpp"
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
    last.faithful = test_factors.empty();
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

/// The image's basis is the same, in variables of other names.
Found image_of(const Computation& work, const Found& component, const Renaming& renaming,
               const Ring& ring) {
    Names names = component.basis->ring().variables();
    for (std::string& name : names) {
        name = ring.variables()[renaming[find_symbol(ring, name).value()]];
    }
    Found image = component;
    image.parametrization.reset();
    image.basis =
        work.known_basis(ring_like(ring, names, Order::lex()), system_of(component.basis->ideal()));
    return image;
}

/// Adds the components of the branches that were skipped.
void add_images(Computation& work, std::vector<Found>& components,
                const std::vector<Renaming>& symmetries, const Ring& ring) {
    for (Component& component : components) {
        basis_of(work, component);
    }
    std::vector<Found> all;
    for (std::size_t i = 0; i < components.size(); ++i) {
        const Found next = components[i];
        const auto same = [&](const Found& other) {
            return other.dimension == next.dimension &&
                   (next.dimension > 0 || other.degree == next.degree) &&
                   lies_in(work, other, next.basis->ideal());
        };
        if (std::ranges::none_of(all, same)) {
            all.push_back(next);
            for (const Renaming& renaming : symmetries) {
                components.push_back(image_of(work, next, renaming, ring));
            }
        }
    }
    components = std::move(all);
}

void sort_components(std::vector<Found>& components) {
    std::ranges::stable_sort(components, [](const Component& a, const Component& b) {
        return a.dimension != b.dimension ? a.dimension > b.dimension : a.degree < b.degree;
    });
}

}  // namespace

Findings minimal_components(Computation& work, const Ideal& ideal, const Hints& hints,
                            Sought sought, const std::optional<std::vector<Ideal>>& cases) {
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
    // The images of the sets that hold no isolated point would be needed too.
    if (sought == Sought::isolated_points) {
        root.symmetry.renamings.clear();
    }
    root.search.may_parametrize = sought != Sought::components && root.symmetry.renamings.empty();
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
    for (Found& component : found) {
        if (!component.irreducible && !component.unfactored && !root.nonzero.empty()) {
            component.basis = saturate(work, component.basis->ideal(), product(ring, root.nonzero));
        }
    }
    if (!root.symmetry.renamings.empty()) {
        add_images(work, found, root.symmetry.renamings, ring);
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
