#include "lib/decompose/components.hpp"

#include <gbmod/operations.hpp>

#include "lib/decompose/forms.hpp"
#include "lib/decompose/large_generic.hpp"
#include "lib/decompose/pivots.hpp"
#include "lib/ideal/rings.hpp"
#include "lib/monomial/divisor_index.hpp"
#include "lib/monomial/hilbert.hpp"
#include "lib/parametrization/generic_points.hpp"
#include "lib/parametrization/parametrization.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/parameters.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Components = std::vector<Component>;

bool is_over_q(const Ring& ring) {
    return ring.characteristic() == 0 && ring.parameters().empty();
}

void append(Components& all, Components more) {
    std::ranges::move(more, std::back_inserter(all));
}

class Decomposer {
public:
    explicit Decomposer(BranchEngine& engine) : engine_(engine) {}

    Components components(Branch branch) {
        engine_.monitor().poll();
        engine_.monitor().count("branches");
        if (auto branches = branch.finite ? std::nullopt : subdivide(branch)) {
            return in_parallel(std::move(*branches));
        }
        Components found = branch.finite ? finite_components(branch) : simplified(branch);
        std::erase_if(found, [&](const Component& component) {
            return std::ranges::any_of(branch.nonzero, [&](const Polynomial& f) {
                return vanishes_on(engine_, component, f);
            });
        });
        return found;
    }

    Components in_parallel(std::vector<Branch> branches) {
        std::vector<Components> parts(branches.size());
        parallel_for(engine_.underlying().options().threads, branches.size(),
                     [&](std::size_t i) { parts[i] = components(std::move(branches[i])); });
        Components all;
        for (Components& part : parts) {
            append(all, std::move(part));
        }
        return all;
    }

private:
    /// The branches from the first element that has something to say.
    static std::optional<std::vector<Branch>> split_by_basis(const Branch& branch,
                                                             const Basis& basis) {
        for (const Polynomial& f : basis.polynomials()) {
            if (auto branches = split_by(branch, canonical(f.in(branch.ring)))) {
                return branches;
            }
        }
        return std::nullopt;
    }

    Components simplified(Branch& branch) {
        std::optional<Basis> graded;
        if (branch.probes_left > 0) {
            auto outcome = engine_.probe(branch);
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
                return {{0, degree_of(factors[0]), true, std::nullopt, std::move(points)}};
            }
            const Ring named = ring_like(branch.ring, {points->form.to_string()}, Order::lex());
            for (Polynomial& f : factors) {
                f = canonical(make_polynomial(named, numerator_of(f)).in(branch.ring));
            }
            std::erase_if(factors, [&](const Polynomial& f) { return holds(branch.nonzero, f); });
            return in_parallel(branch.split(factors));
        }
        // Over numbers and with no conditions, F4 does better on the system as it is.
        if (!graded && (!branch.ring.parameters().empty() || branch.conditional)) {
            if (std::optional<Substitution> solved = eliminate_linear(engine_, branch)) {
                return with_pivots(std::move(*solved));
            }
        }
        if (!graded || !branch.test_factors.empty()) {
            const Polynomial factors = product(branch.ring, std::exchange(branch.test_factors, {}));
            graded = engine_.saturation(Ideal(branch.ring, branch.equations), factors);
            if (!is_constant(factors)) {
                branch.equations = graded->polynomials();
            }
        }
        return from_graded(branch, *graded);
    }

    Components with_pivots(Substitution solved) {
        Components found = components(std::move(solved.rest));
        for (Component& component : found) {
            component.basis = add_pivots(engine_, basis_of(engine_, component), solved.pivots);
            component.parametrization.reset();
        }
        return found;
    }

    Components from_graded(const Branch& branch, const Basis& graded) {
        if (is_unit(graded)) {
            return {};
        }
        const bool finite = has_every_pure_power(leading_monomials(graded));
        if (finite && is_over_q(branch.ring)) {
            return rational_components(branch, graded);
        }
        // Modulo p the lex basis of a finite system is cheap, and has the factors that matter.
        if (!finite || !branch.ring.parameters().empty()) {
            if (auto branches = split_by_basis(branch, graded)) {
                return in_parallel(std::move(*branches));
            }
        }
        const Ideal ideal(branch.ring, branch.equations);
        Names order = finite && branch.ring.parameters().empty()
                          ? branch.ring.variables()
                          : reorder_variables(ideal).ring().variables();
        if (finite) {
            Branch lex = branch.in(ring_like(branch.ring, order, Order::lex()));
            lex.finite = true;
            return finite_components(lex, false);
        }
        const Names free = independent_variables(leading_monomials(graded), branch.ring);
        std::erase_if(order,
                      [&](const std::string& name) { return std::ranges::count(free, name); });
        return infinite_components(branch, order, free);
    }

    Components rational_components(const Branch& branch, const Basis& graded) {
        const Parametrization all =
            parametrize_radical(engine_.underlying(), Ideal(branch.ring, branch.equations), graded);
        Components found;
        for (Parametrization& part : irreducible_parts(engine_.underlying(), all)) {
            engine_.rely_on(part.status);
            found.push_back({0, degree_of(part.eliminant), true, std::nullopt, std::move(part)});
        }
        return found;
    }

    /// In the branch's lex ring.
    Components finite_components(Branch branch, bool nearly = true) {
        const Basis lex = engine_.basis(Ideal(branch.ring, branch.equations), nearly);
        if (is_unit(lex)) {
            return {};
        }
        branch.equations = lex.polynomials();
        if (auto branches = split_by_basis(branch, lex)) {
            return in_parallel(std::move(*branches));
        }
        const mpz_class degree = count_standard_monomials(leading_monomials(lex)).value();
        const FormTest test = test_by_forms(engine_, lex, degree);
        if (test.parts.empty()) {
            return {{0, degree, test.irreducible, lex, std::nullopt}};
        }
        std::vector<Branch> branches(test.parts.size(), branch);
        for (std::size_t i = 0; i < branches.size(); ++i) {
            branches[i].equations.push_back(test.parts[i]);
        }
        return in_parallel(std::move(branches));
    }

    /// The factors of the leading coefficients of polynomials over the field of the free
    /// variables, in `ring`.
    static Polynomials special_places(const Polynomials& basis, const Ring& ring) {
        Branch places{ring};
        for (const Polynomial& f : basis) {
            const auto terms = collect(numerator_of(f), f.ring().variables().size());
            places.exclude(from_parameters(f.ring(), terms[0].coefficient).in(ring));
        }
        return places.nonzero;
    }

    Components infinite_components(const Branch& branch, const Names& bound, const Names& free) {
        const Ring ring = ring_like(branch.ring, joined(bound, free), Order::lex());
        const Basis lex = engine_.basis(Ideal(ring, branch.equations));
        if (auto branches = split_by_basis(branch, lex)) {
            return in_parallel(std::move(*branches));
        }
        const int dimension = static_cast<int>(free.size());
        if (lex.polynomials().empty()) {
            return {{dimension, 1, true, lex, std::nullopt}};
        }
        Branch generic = branch.in(
            Ring(bound, Order::lex(), ring.characteristic(), joined(free, ring.parameters())));
        generic.finite = true;
        generic.nonnegative = false;
        const Polynomials all = Ideal(generic.ring, lex.polynomials()).generators();
        MonomialList leads(bound.size());
        for (const Polynomial& f : all) {
            leads.push_back(numerator_of(f).monomials[0]);
        }
        generic.equations.clear();
        const DivisorIndex minimal = minimal_generators(leads);
        for (const std::uint32_t i : minimal.labels()) {
            generic.equations.push_back(all[i]);
        }
        Polynomials places = special_places(generic.equations, branch.ring);

        Components found = components(std::move(generic));
        for (Component& component : found) {
            const Polynomials& basis = component.basis->polynomials();
            component.basis = engine_.saturation(Ideal(ring, basis),
                                                 product(ring, special_places(basis, ring)), true);
            component.dimension = dimension;
            if (component.basis->polynomials() == lex.polynomials()) {
                return {component};
            }
        }
        std::erase_if(places, [&](const Polynomial& f) { return holds(branch.nonzero, f); });
        append(found, in_parallel(branch.split(places)));
        return found;
    }

    BranchEngine& engine_;
};

}  // namespace

Components find_components(BranchEngine& engine, std::vector<Branch> branches) {
    return Decomposer(engine).in_parallel(std::move(branches));
}

const Basis& basis_of(BranchEngine& engine, Component& component) {
    if (!component.basis) {
        component.basis = lex_basis(engine.underlying(), *component.parametrization);
        engine.rely_on(component.basis->status());
    }
    return *component.basis;
}

bool vanishes_on(BranchEngine& engine, const Component& component, const Polynomial& f) {
    const bool generic = !component.basis && !f.ring().parameters().empty();
    if (component.parametrization && !generic) {
        const Points points = Points::from(*component.parametrization);
        return points.satisfy(numerator_of(f.in(component.parametrization->form.ring())));
    }
    if (component.irreducible && !generic) {
        return contains(*component.basis, f);
    }
    const Result<bool> answer = radical_contains(
        engine.underlying(),
        generic ? equations_of(*component.parametrization) : component.basis->ideal(), f);
    engine.rely_on(answer.status);
    return answer.value;
}

}  // namespace gbmod::detail
