#include "lib/decompose/components.hpp"

#include <cmath>

#include <gbmod/operations.hpp>

#include "lib/decompose/fibres.hpp"
#include "lib/decompose/forms.hpp"
#include "lib/decompose/large_generic.hpp"
#include "lib/decompose/leaves.hpp"
#include "lib/decompose/residue_components.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/parametrization/generic_points.hpp"
#include "lib/parametrization/parametrization.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Components = std::vector<Found>;

/// Past this degree, the linear algebra of a finite system costs more than two smaller bases.
constexpr int splitting_degree = 600;
constexpr std::size_t small_element = 32;
/// In an infinite system, whose fibre shows any factor that is missed.
constexpr double short_factoring = 1e6;
/// For a lex basis that is likely to be too large to be of use.
constexpr double short_conversion = 1e9;
/// For the first basis, if it serves only to tell the caller the dimension.
constexpr double announcement_work = 3e8;

void append(Components& all, Components more) {
    std::ranges::move(more, std::back_inserter(all));
}

class Decomposer {
public:
    Decomposer(BranchEngine& engine, Sought sought) : engine_(engine), sought_(sought) {}

    Findings find(const Ideal& whole, const std::vector<Branch>& branches) {
        std::vector<Leaf> leaves;
        for (const Branch& branch : branches) {
            std::ranges::move(leaves_of(engine_, branch, may_pivot()), std::back_inserter(leaves));
        }
        announce(whole, leaves);
        // Where a curve can hold some of the points, each must be asked by itself.
        factors_all_ =
            sought_ != Sought::points || std::ranges::any_of(leaves, [](const Leaf& leaf) {
                return !leaf.graded || !leaf.pivots.empty() || !leaf.branch.symmetries.empty() ||
                       !has_every_pure_power(leading_monomials(*leaf.graded));
            });
        findings_.components = in_parallel(std::move(leaves));
        return std::move(findings_);
    }

private:
    /// A point can lie on a curve that the pivots lose.
    [[nodiscard]] bool may_pivot() const { return sought_ != Sought::isolated_points; }

    void announce(const Ideal& whole, const std::vector<Leaf>& leaves) {
        const auto& tell = engine_.underlying().options().on_infinite;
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
                                   ? engine_.quick_leads(whole, announcement_work)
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
        parallel_for(engine_.underlying().options().threads, tasks.size(),
                     [&](std::size_t i) { parts[i] = components(std::move(tasks[i])); });
        Components all;
        for (Components& part : parts) {
            append(all, std::move(part));
        }
        return all;
    }

    Components components(Branch branch) {
        return branch.finite ? components(Leaf{std::move(branch)})
                             : in_parallel(leaves_of(engine_, branch, may_pivot()));
    }

    Components components(Leaf leaf) {
        engine_.monitor().poll();
        Branch& branch = leaf.branch;
        Components found;
        if (branch.finite) {
            engine_.monitor().count("branches");
            found = finite_components(branch,
                                      engine_.basis(Ideal(branch.ring, branch.equations), true));
        } else {
            found = leaf.graded ? from_graded(branch, *leaf.graded) : with_parameters(branch);
        }
        std::erase_if(found, [&](const Found& component) {
            return std::ranges::any_of(branch.nonzero, [&](const Polynomial& f) {
                return vanishes_on(engine_, component, f);
            });
        });
        return leaf.pivots.empty() ? found : with_pivots(std::move(found), leaf.pivots);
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
        Meter meter = engine_.meter();
        if (branch.probes_left > 0) {
            auto outcome = engine_.probe(branch, meter);
            if (auto* const branches = std::get_if<std::vector<Branch>>(&outcome)) {
                return in_parallel(std::move(*branches));
            }
            if (Basis* const basis = std::get_if<Basis>(&outcome)) {
                graded = std::move(*basis);
            }
        }
        if (std::optional<Parametrization> points = large_generic_points(engine_, branch)) {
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
                !graded && may_pivot() ? eliminate_linear(engine_, branch, meter) : std::nullopt) {
            return with_pivots(components(std::move(solved->rest)), solved->pivots);
        }
        Leaf leaf{std::move(branch), std::move(graded)};
        complete(engine_, leaf);
        branch = std::move(leaf.branch);
        return from_graded(branch, *leaf.graded);
    }

    Components with_pivots(Components found, const std::vector<Pivot>& pivots) {
        for (Component& component : found) {
            component.basis = add_pivots(engine_, basis_of(engine_, component), pivots);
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
        if (dimension < branch.least_dimension) {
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
        return finite_components(lex, engine_.basis(Ideal(lex.ring, lex.equations)));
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
            const Basis lex = engine_.underlying().convert(graded, Order::lex());
            engine_.rely_on(lex.status());
            return finite_components(branch.in(lex.ring()), lex);
        }
        Components found;
        for (auto& [points, times] : irreducible_pieces(
                 engine_.underlying(), Ideal(branch.ring, branch.equations), graded)) {
            engine_.rely_on(points.status);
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
        if (auto found =
                branch.ring.parameters().empty()
                    ? residue_components(lex, factors_all_, branch.nonzero, engine_.monitor())
                    : std::nullopt) {
            for (Found& component : *found) {
                component.multiplicity = branch.faithful ? component.multiplicity : 0;
            }
            return std::move(*found);
        }
        branch.equations = lex.polynomials();
        branch.finite = true;
        branch.faithful = false;
        if (auto branches = split_by_basis(branch, lex)) {
            return in_parallel(std::move(*branches));
        }
        const mpz_class degree = count_standard_monomials(leading_monomials(lex)).value();
        const FormTest test = test_by_forms(engine_, lex, degree);
        if (test.parts.empty()) {
            return {Found{{0, degree, test.irreducible, lex, std::nullopt}}};
        }
        std::vector<Branch> branches(test.parts.size(), branch);
        for (std::size_t i = 0; i < branches.size(); ++i) {
            branches[i].equations.push_back(test.parts[i]);
        }
        return in_parallel(std::move(branches));
    }

    /// Of the components on which the fibre's parameters are free.
    Basis generic_part(const Branch& branch, const Basis& graded, const Ring& fibre) {
        const Ideal generic(fibre.with_order(Order::grevlex()), branch.equations);
        return closure_of(engine_, branch, graded, engine_.basis(generic));
    }

    Components isolated_components(const Branch& branch, const Basis& graded, int dimension) {
        std::optional<Basis> part;
        if (branch.least_dimension <= 0) {
            part = generic_part(branch, graded, fibre_ring(engine_, branch, graded));
        }
        std::unique_lock lock(mutex_);
        findings_.dimension = std::max(findings_.dimension, dimension);
        if (!part) {
            return {};
        }
        findings_.infinite.push_back(part->ideal());
        lock.unlock();
        return in_parallel(leaves_outside(engine_, branch, graded, part->polynomials()));
    }

    Components infinite_components(const Branch& branch, const Basis& graded, int dimension) {
        const Ring fibre = fibre_ring(engine_, branch, graded);
        const Names free(fibre.parameters().begin(), fibre.parameters().begin() + dimension);
        const Ring ring = ring_like(branch.ring, joined(fibre.variables(), free), Order::lex());
        if (graded.polynomials().empty()) {
            return {Found{{dimension, 1, true, engine_.basis(Ideal(ring, {})), std::nullopt}}};
        }
        Branch generic = branch.in(fibre);
        generic.nonnegative = false;
        generic.may_parametrize = branch.may_parametrize;
        const Basis part = generic_part(branch, graded, fibre);
        Components found = in_parallel(leaves_outside(engine_, branch, graded, part.polynomials()));
        if (auto points = large_generic_points(engine_, generic, true);
            points && irreducible_factors(points->eliminant).size() == 1) {
            Found whole{{dimension, degree_of(points->eliminant), true,
                         engine_.quick_basis(Ideal(ring, part.polynomials()), short_conversion),
                         std::move(points)}};
            whole.graded = part;
            if (whole.basis) {
                whole.parametrization.reset();
            }
            found.insert(found.begin(), std::move(whole));
            return found;
        }
        const Basis lex = engine_.basis(Ideal(fibre, generic.equations));
        Components primes = finite_components(generic, lex);
        const bool is_prime =
            primes.size() == 1 && primes[0].basis->polynomials() == lex.polynomials();
        for (Found& component : primes) {
            const Basis closure =
                is_prime ? part : closure_of(engine_, branch, graded, *component.basis);
            const bool is_all = closure.polynomials() == graded.polynomials();
            component.basis =
                engine_.basis(Ideal(ring, is_all ? branch.equations : closure.polynomials()));
            component.dimension = dimension;
        }
        append(primes, std::move(found));
        return primes;
    }

    BranchEngine& engine_;
    Sought sought_;
    bool factors_all_ = true;
    std::mutex mutex_;
    Findings findings_;
};

}  // namespace

Findings find_components(BranchEngine& engine, const Ideal& whole,
                         const std::vector<Branch>& branches, Sought sought) {
    return Decomposer(engine, sought).find(whole, branches);
}

const Basis& basis_of(BranchEngine& engine, Component& component) {
    if (!component.basis) {
        component.basis = lex_basis(engine.underlying(), *component.parametrization);
        engine.rely_on(component.basis->status());
    }
    return *component.basis;
}

bool vanishes_on(BranchEngine& engine, const Found& component, const Polynomial& f) {
    if (component.graded) {
        return contains(*component.graded, f);
    }
    const bool generic = !component.basis && !f.ring().parameters().empty();
    if (component.parametrization && !generic) {
        const Points points = Points::from(*component.parametrization);
        return points.satisfy(numerator_of(f.in(component.parametrization->form.ring())));
    }
    if ((component.irreducible || component.unfactored) && !generic) {
        return contains(*component.basis, f);
    }
    const Result<bool> answer = radical_contains(
        engine.underlying(),
        generic ? equations_of(*component.parametrization) : component.basis->ideal(), f);
    engine.rely_on(answer.status);
    return answer.value;
}

}  // namespace gbmod::detail
