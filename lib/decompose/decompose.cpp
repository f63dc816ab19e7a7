// Czapor's Algorithm 4.10, with the hints of Melenk, "Solving polynomial equation systems by
// Groebner type methods".
#include "lib/decompose/decompose.hpp"

#include "lib/decompose/components.hpp"
#include "lib/decompose/symmetry.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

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
    last.test_factors = {last.nonzero.begin() + std::ssize(root.nonzero), last.nonzero.end()};
    last.assumed_nonzero = last.test_factors;
    std::vector<Branch> branches = root.split(last.test_factors);
    branches.push_back(std::move(last));
    return branches;
}

bool lies_in(BranchEngine& engine, const Found& component, const Ideal& set) {
    return std::ranges::all_of(
        set.generators(), [&](const Polynomial& f) { return vanishes_on(engine, component, f); });
}

/// The image's basis is the same, in variables of other names.
Found image_of(const Found& component, const Renaming& renaming, const Ring& ring) {
    Names names = component.basis->ring().variables();
    for (std::string& name : names) {
        name = ring.variables()[renaming[find_symbol(ring, name).value()]];
    }
    Found image = component;
    image.parametrization.reset();
    image.basis = make_basis(ring_like(ring, names, Order::lex()),
                             system_of(component.basis->ideal()), component.basis->status(), {});
    return image;
}

/// Adds the components of the branches that were skipped.
void add_images(BranchEngine& engine, std::vector<Found>& components,
                const std::vector<Renaming>& symmetries, const Ring& ring) {
    for (Component& component : components) {
        basis_of(engine, component);
    }
    std::vector<Found> all;
    for (std::size_t i = 0; i < components.size(); ++i) {
        const Found next = components[i];
        const auto same = [&](const Found& other) {
            return other.dimension == next.dimension &&
                   (next.dimension > 0 || other.degree == next.degree) &&
                   lies_in(engine, other, next.basis->ideal());
        };
        if (std::ranges::none_of(all, same)) {
            all.push_back(next);
            for (const Renaming& renaming : symmetries) {
                components.push_back(image_of(next, renaming, ring));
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

Findings minimal_components(BranchEngine& engine, const Ideal& ideal, const Hints& hints,
                            Sought sought) {
    const Monitor::Timer timer(engine.monitor(), "components");
    const Ring ring = ideal.ring().with_order(Order::grevlex());
    if (hints.nonnegative && ring.characteristic() != 0) {
        throw InputError("there are no signs modulo p, so no solution is nonnegative");
    }
    const Ideal graded(ring, ideal.generators(), ideal.nonzero());
    if (std::ranges::any_of(graded.nonzero(), &Polynomial::is_zero)) {
        return {};
    }
    Status status = Status::proved;
    Branch root{
        .ring = ring,
        .equations = graded.generators(),
        .faithful = true,
        .nonnegative = hints.nonnegative,
        .symmetries = checked_symmetries(engine.underlying(), graded, hints.symmetries, status)};
    engine.rely_on(status);
    // The images of the sets that hold no isolated point would be needed too.
    if (sought == Sought::isolated_points) {
        root.symmetries.clear();
    }
    root.may_parametrize = sought != Sought::components && root.symmetries.empty();
    // By Krull's theorem, each equation lowers the dimension by one at most. Signs can do more.
    root.least_dimension =
        hints.nonnegative
            ? 0
            : static_cast<int>(std::ssize(ring.variables()) - std::ssize(system_of(graded)));
    for (const Polynomial& f : graded.nonzero()) {
        root.exclude(f);
    }
    root.conditions = root.nonzero;
    auto [found, infinite, dimension] =
        find_components(engine, graded, by_test_factors(root, hints.test_factors), sought);
    for (Found& component : found) {
        if (!component.irreducible && !component.unfactored && !root.nonzero.empty()) {
            component.basis =
                engine.saturation(component.basis->ideal(), product(ring, root.nonzero));
        }
    }
    if (!root.symmetries.empty()) {
        add_images(engine, found, root.symmetries, ring);
    }
    sort_components(found);
    std::vector<Found> minimal;
    for (Found& component : found) {
        // Branches share no component, so irreducible ones of one dimension differ.
        const auto covers = [&](const Found& other) {
            return (other.dimension > component.dimension ||
                    (!other.irreducible && !other.unfactored)) &&
                   lies_in(engine, component, (other.basis ? other.basis : other.graded)->ideal());
        };
        const auto holds_it = [&](const Ideal& set) { return lies_in(engine, component, set); };
        if (std::ranges::none_of(minimal, covers) && std::ranges::none_of(infinite, holds_it)) {
            dimension = std::max(dimension, component.dimension);
            minimal.push_back(std::move(component));
        }
    }
    return {std::move(minimal), {}, dimension};
}

const Parametrization& parametrization_of(BranchEngine& engine, Component& component,
                                          const Ring& ring) {
    if (!component.parametrization) {
        component.parametrization =
            engine.underlying().parametrization(Ideal(ring, component.basis->polynomials()));
        engine.rely_on(component.parametrization->status);
    }
    return *component.parametrization;
}

}  // namespace gbmod::detail
