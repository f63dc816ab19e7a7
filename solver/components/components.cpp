#include "solver/components/components.hpp"

#include <cmath>

#include "lib/monomial/hilbert.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"
#include "solver/components/fibres.hpp"
#include "solver/components/images.hpp"
#include "solver/components/large_generic.hpp"
#include "solver/components/leaves.hpp"
#include "solver/components/prime_field.hpp"
#include "solver/finite/forms.hpp"
#include "solver/finite/pieces.hpp"

namespace gbmod::detail {
namespace {

using Components = std::vector<Found>;

/// Past this degree, the linear algebra of a finite system costs more than two smaller bases.
constexpr int splitting_degree = 600;
constexpr std::size_t small_element = 32;
/// In an infinite system, whose fibre shows any factor that is missed.
constexpr double short_factoring = work_of::millisecond / 2;
/// For a lex basis that is likely to be too large to be of use.
constexpr double short_conversion = work_of::second / 2;
/// For the first basis, if it serves only to tell the caller the dimension.
constexpr double announcement_work = 150 * work_of::millisecond;

void append(Components& all, Components more) {
    std::ranges::move(more, std::back_inserter(all));
}

/// A branch with finitely many points, in the lex ring of its components.
struct FiniteBranch {
    Branch branch;
};

class Decomposer {
public:
    Decomposer(Computation& work, Sought sought) : work_(work), sought_(sought) {}

    Findings find(const Ideal& whole, const std::vector<Branch>& branches) {
        std::vector<Leaf> leaves;
        for (Branch branch : branches) {
            // The branches on which a test factor vanishes come first. If they have no point,
            // saturating by it would remove none.
            if (!branch.unsaturated.test_factors.empty() &&
                std::ranges::all_of(leaves, [](const Leaf& leaf) {
                    return leaf.graded && is_unit(*leaf.graded);
                })) {
                branch.unsaturated.test_factors.clear();
            }
            std::ranges::move(leaves_of(work_, branch, may_pivot()), std::back_inserter(leaves));
        }
        announce(whole, leaves);
        // Where a curve can hold some of the points, each must be asked by itself.
        factors_all_ =
            sought_ != Sought::points || std::ranges::any_of(leaves, [](const Leaf& leaf) {
                return !leaf.graded || !leaf.pivots.empty() ||
                       !has_every_pure_power(leading_monomials(*leaf.graded));
            });
        findings_.components = in_parallel(std::move(leaves));
        return std::move(findings_);
    }

private:
    /// A point can lie on a curve that the pivots lose.
    [[nodiscard]] bool may_pivot() const { return sought_ != Sought::isolated_points; }

    void announce(const Ideal& whole, const std::vector<Leaf>& leaves) {
        const auto& tell = work_.options().on_infinite;
        if (!tell || sought_ == Sought::isolated_points) {
            return;
        }
        std::pair<int, mpz_class> size{-1, 0};
        bool known = true;
        for (const Leaf& leaf : leaves) {
            known = known && leaf.graded;
            if (leaf.graded && !is_unit(*leaf.graded)) {
                size = std::max(size, dimension_and_degree(leading_monomials(*leaf.graded)));
            }
        }
        if (!known || (size.first > 0 && !(leaves.size() == 1 && leaves[0].branch.faithful))) {
            const auto leads = whole.nonzero().empty()
                                   ? quick_leads(work_, whole, announcement_work)
                                   : std::nullopt;
            size = leads ? dimension_and_degree(*leads)
                         : std::pair(known ? size.first : -1, mpz_class(0));
        }
        if (size.first > 0) {
            tell(size.first, size.second);
        }
    }

    template <class Task>
    Components in_parallel(std::vector<Task> tasks) {
        std::vector<Components> parts(tasks.size());
        parallel_for(work_.options().threads, tasks.size(),
                     [&](std::size_t i) { parts[i] = components(std::move(tasks[i])); });
        Components all;
        for (Components& part : parts) {
            append(all, std::move(part));
        }
        return all;
    }

    Components components(const Branch& branch) {
        return in_parallel(leaves_of(work_, branch, may_pivot()));
    }

    Components components(const FiniteBranch& part) {
        work_.monitor().poll();
        work_.monitor().count("branches");
        const Branch& branch = part.branch;
        return meeting_conditions(
            branch, finite_components(
                        branch, completed_basis(work_, Ideal(branch.ring, branch.equations))));
    }

    Components components(Leaf leaf) {
        work_.monitor().poll();
        Branch& branch = leaf.branch;
        const Mirrors mirrors = std::exchange(branch.symmetry.mirrors, {});
        Components found =
            leaf.graded ? from_graded(branch, *leaf.graded) : with_parameters(branch);
        found = with_pivots(meeting_conditions(branch, std::move(found)), leaf.pivots);
        add_images(work_, found, mirrors, sought_);
        return found;
    }

    Components meeting_conditions(const Branch& branch, Components found) {
        std::erase_if(found, [&](const Found& component) {
            return std::ranges::any_of(branch.nonzero, [&](const Polynomial& f) {
                return vanishes_on(work_, component, f);
            });
        });
        return found;
    }

    /// The branches from the first element that has something to say.
    static std::optional<std::vector<Branch>> split_by_basis(
        const Branch& branch, const Basis& basis,
        const std::function<bool(const Polynomial&)>& is_worthwhile = {}) {
        for (const Polynomial& f : basis.polynomials()) {
            if (auto branches = !is_worthwhile || is_worthwhile(f)
                                    ? split_by(branch, canonical(f.in(branch.ring)))
                                    : std::nullopt) {
                return branches;
            }
        }
        return std::nullopt;
    }

    /// Here a basis is dear, and all that can spare one comes first.
    Components with_parameters(Branch& branch) {
        std::optional<Basis> graded;
        Meter meter = work_.meter();
        if (branch.search.probes_left > 0) {
            auto outcome = probe(work_, branch, meter);
            if (auto* const branches = std::get_if<std::vector<Branch>>(&outcome)) {
                return in_parallel(std::move(*branches));
            }
            if (Basis* const basis = std::get_if<Basis>(&outcome)) {
                graded = std::move(*basis);
            }
        }
        if (std::optional<Parametrization> points = large_generic_points(work_, branch)) {
            Polynomials factors = irreducible_factors(points->eliminant);
            if (factors.size() == 1) {
                return {Found{{0, degree_of(factors[0]), true, std::nullopt, std::move(points)}}};
            }
            const Ring named = ring_like(branch.ring, {points->form.to_string()}, Order::lex());
            for (Polynomial& f : factors) {
                f = canonical(make_polynomial(named, numerator_of(f)).in(branch.ring));
            }
            std::erase_if(factors, [&](const Polynomial& f) { return holds(branch.nonzero, f); });
            return in_parallel(branch.split(factors));
        }
        if (auto solved =
                !graded && may_pivot() ? eliminate_linear(work_, branch, meter) : std::nullopt) {
            return with_pivots(components(solved->rest), solved->pivots);
        }
        Leaf leaf{std::move(branch), std::move(graded)};
        complete(work_, leaf);
        branch = std::move(leaf.branch);
        return from_graded(branch, *leaf.graded);
    }

    Components with_pivots(Components found, const std::vector<Pivot>& pivots) {
        for (Component& component : pivots.empty() ? std::span<Found>() : found) {
            component.basis = add_pivots(work_, basis_of(work_, component), pivots);
            component.parametrization.reset();
        }
        return found;
    }

    Components from_graded(const Branch& branch, const Basis& graded) {
        if (is_unit(graded)) {
            return {};
        }
        const MonomialList leads = leading_monomials(graded);
        const auto [dimension, degree] = dimension_and_degree(leads);
        if (dimension < branch.search.least_dimension) {
            return {};
        }
        if (dimension == 0 && branch.ring.parameters().empty()) {
            return numeric_components(branch, graded, degree);
        }
        if (dimension > 0 && sought_ == Sought::isolated_points) {
            return isolated_components(branch, graded, dimension);
        }
        const auto is_short = [is_finite = dimension == 0](const Polynomial& f) {
            return is_finite || factoring_work(f) < short_factoring;
        };
        if (auto branches = split_by_basis(branch, graded, is_short)) {
            return in_parallel(std::move(*branches));
        }
        if (dimension > 0) {
            return infinite_components(branch, graded, dimension);
        }
        const Names order =
            reorder_variables(Ideal(branch.ring, branch.equations)).ring().variables();
        const Branch lex = branch.in(ring_like(branch.ring, order, Order::lex()));
        return finite_components(lex, work_.basis(Ideal(lex.ring, lex.equations)));
    }

    Components numeric_components(const Branch& branch, const Basis& graded,
                                  const mpz_class& degree) {
        const auto is_cheap = [work = std::pow(degree.get_d(), 3) / 100](const Polynomial& f) {
            return f.size() <= small_element && factoring_work(f) < work;
        };
        if (auto branches = degree > splitting_degree ? split_by_basis(branch, graded, is_cheap)
                                                      : std::nullopt) {
            return in_parallel(std::move(*branches));
        }
        if (branch.ring.characteristic() != 0) {
            const Basis lex = work_.convert(graded, Order::lex());
            return finite_components(branch.in(lex.ring()), lex);
        }
        Components found;
        for (auto& [points, times] :
             irreducible_pieces(work_, {Ideal(branch.ring, branch.equations), graded})) {
            found.push_back(
                {{0, degree_of(points.eliminant), true, std::nullopt, std::move(points)},
                 branch.faithful ? times : 0});
        }
        return found;
    }

    /// In the branch's lex ring.
    Components finite_components(Branch branch, const Basis& lex) {
        if (is_unit(lex)) {
            return {};
        }
        if (auto found = branch.ring.parameters().empty()
                             ? prime_field_components(work_, lex, factors_all_, branch.nonzero)
                             : std::nullopt) {
            for (Found& component : *found) {
                component.multiplicity = branch.faithful ? component.multiplicity : 0;
            }
            return std::move(*found);
        }
        branch.equations = lex.polynomials();
        branch.faithful = false;
        std::vector<FiniteBranch> parts;
        if (auto branches = split_by_basis(branch, lex)) {
            for (Branch& part : *branches) {
                parts.push_back({std::move(part)});
            }
            return in_parallel(std::move(parts));
        }
        const mpz_class degree = count_standard_monomials(leading_monomials(lex)).value();
        const FormTest test = test_by_forms(work_, lex, degree);
        for (const Polynomial& f : test.parts) {
            parts.push_back({branch});
            parts.back().branch.equations.push_back(f);
        }
        return parts.empty() ? Components{{{0, degree, test.irreducible, lex, std::nullopt}}}
                             : in_parallel(std::move(parts));
    }

    Components isolated_components(const Branch& branch, const Basis& graded, int dimension) {
        std::optional<Basis> part;
        if (branch.search.least_dimension <= 0) {
            part = generic_part(work_, branch, graded, fibre_ring(work_, branch, graded));
        }
        std::unique_lock lock(mutex_);
        findings_.dimension = std::max(findings_.dimension, dimension);
        if (!part) {
            return {};
        }
        findings_.infinite.push_back(part->ideal());
        lock.unlock();
        return in_parallel(leaves_outside(work_, branch, graded, part->polynomials()));
    }

    Components infinite_components(const Branch& branch, const Basis& graded, int dimension) {
        const Ring fibre = fibre_ring(work_, branch, graded);
        const Names free(fibre.parameters().begin(), fibre.parameters().begin() + dimension);
        const Ring ring = ring_like(branch.ring, joined(fibre.variables(), free), Order::lex());
        if (graded.polynomials().empty()) {
            return {Found{{dimension, 1, true, work_.basis(Ideal(ring, {})), std::nullopt}}};
        }
        const Basis part = generic_part(work_, branch, graded, fibre);
        Components found = in_parallel(leaves_outside(work_, branch, graded, part.polynomials()));
        if (is_far_shorter(part, graded)) {
            Branch alone{branch.ring, part.polynomials(), branch.nonzero, false, branch.search};
            alone.search.least_dimension = dimension;
            alone.search.nonnegative = false;
            Components own = from_graded(alone, part);
            append(own, std::move(found));
            return own;
        }
        Branch generic = branch.in(fibre);
        generic.search.nonnegative = false;
        if (auto points = large_generic_points(work_, generic, true);
            points && irreducible_factors(points->eliminant).size() == 1) {
            Found whole{{dimension, degree_of(points->eliminant), true,
                         quick_basis(work_, Ideal(ring, part.polynomials()), short_conversion),
                         std::move(points)}};
            whole.graded = part;
            if (whole.basis) {
                whole.parametrization.reset();
            }
            found.insert(found.begin(), std::move(whole));
            return found;
        }
        const Basis lex = work_.basis(Ideal(fibre, generic.equations));
        Components primes = finite_components(generic, lex);
        const bool is_prime =
            primes.size() == 1 && primes[0].basis->polynomials() == lex.polynomials();
        for (Found& component : primes) {
            const Basis closure =
                is_prime ? part : closure_of(work_, branch, graded, *component.basis);
            const bool is_all = closure.polynomials() == graded.polynomials();
            component.basis =
                work_.basis(Ideal(ring, is_all ? branch.equations : closure.polynomials()));
            component.dimension = dimension;
        }
        append(primes, std::move(found));
        return primes;
    }

    Computation& work_;
    Sought sought_;
    bool factors_all_ = true;
    std::mutex mutex_;
    Findings findings_;
};

}  // namespace

Findings find_components(Computation& work, const Ideal& whole, const std::vector<Branch>& branches,
                         Sought sought) {
    return Decomposer(work, sought).find(whole, branches);
}

const Basis& basis_of(Computation& work, Component& component) {
    if (!component.basis) {
        component.basis = lex_basis(work, *component.parametrization);
    }
    return *component.basis;
}

bool vanishes_on(Computation& work, const Found& component, const Polynomial& f) {
    if (component.graded) {
        return contains(*component.graded, f);
    }
    const bool generic = !component.basis && !f.ring().parameters().empty();
    if (component.parametrization && !generic) {
        const IntegerParametrization points = in_integers(*component.parametrization);
        return points.satisfy(numerator_of(f.in(component.parametrization->form.ring())));
    }
    if ((component.irreducible || component.unfactored) && !generic) {
        return contains(*component.basis, f);
    }
    return radical_contains(
        work, generic ? equations_of(*component.parametrization) : component.basis->ideal(), f);
}

}  // namespace gbmod::detail
