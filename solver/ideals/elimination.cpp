// Operations that come down to eliminating variables. Relations, `express` and the eliminants are
// from Sasaki, "Some Algebraic Algorithms Based on Head Term Elimination over Polynomial Rings".
#include "solver/ideals/ideals.hpp"

#include "lib/algebraic/adjoin.hpp"
#include "lib/polynomial/fractions.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

bool is_free_of_first(const Polynomial& f, std::size_t variables) {
    return f.is_zero() || total_degree(numerator_of(f).monomials[0].first(variables)) == 0;
}

/// The part in `ring` of an ideal of with_first(ring).
Basis contract(Computation& work, const Ideal& ideal, const Ring& ring, Request request = {}) {
    request.part.eliminated = ideal.ring().variables().size() - ring.variables().size();
    request.truncation.eliminated = request.part.eliminated;
    return eliminated_part(work.basis(ideal, request), ring);
}

/// The same ideal, by polynomials.
Ideal without_poles(Computation& work, const Ideal& ideal) {
    return ideal.poles().empty()
               ? ideal
               : Ideal(ideal.ring(), work.basis(ideal, Order::grevlex()).polynomials());
}

/// With the equation that gives the variable of that name the value of f.
Ideal with_value(const Ideal& ideal, const Ring& wider, const std::string& name,
                 const Fraction& f) {
    const Polynomial denominator = f.denominator.in(ideal.ring()).in(wider);
    std::vector<Fraction> list = ideal.fractions();
    list.push_back(
        {Polynomial::variable(wider, name) * denominator - f.numerator.in(ideal.ring()).in(wider),
         denominator});
    return Ideal::of_fractions(wider, list);
}

Basis eliminate_with(Computation& work, const Ideal& ideal, const Names& variables,
                     const Request& request) {
    const Ring& ring = ideal.ring();
    std::vector<bool> stays(ring.variables().size(), true);
    for (const std::string& name : variables) {
        stays[position_to_eliminate(ring, name)] = false;
    }
    Names gone;
    Names kept;
    for (std::size_t v = 0; v < stays.size(); ++v) {
        (stays[v] ? kept : gone).push_back(ring.variables()[v]);
    }
    const bool plain = ring.order() == order_for_others(ring) || kept.empty();
    const Ring smaller = ring_like(
        ring, kept, plain ? order_for_others(ring) : Ordering::restricted(ring.order(), stays));
    return contract(work, extended(ideal, with_first(smaller, gone)), smaller, request);
}

Names with_new_ones(Names names, const Names& more) {
    for (const std::string& name : more) {
        if (std::ranges::find(names, name) == names.end()) {
            names.push_back(name);
        }
    }
    return names;
}

/// The ring of u1, ..., ur.
Ring ring_of_values(const Ideal& list) {
    return ring_like(list.ring(), numbered_names(list.ring(), "u", 1, list.generators().size()),
                     order_for_others(list.ring()));
}

}  // namespace

std::size_t position_to_eliminate(const Ring& ring, const std::string& name) {
    const std::optional<std::size_t> position = find_symbol(ring, name);
    if (!position || *position >= ring.variables().size()) {
        throw InputError("cannot eliminate '" + name + "', which is not a variable");
    }
    return *position;
}

Basis eliminate(Computation& work, const Ideal& ideal, const Names& variables) {
    return eliminate_with(work, ideal, variables, {});
}

Ideal eliminate_partly(Computation& work, const Ideal& ideal, const Names& variables,
                       const Shortcuts& shortcuts) {
    return eliminate_with(
               work, ideal, variables,
               {.truncation = {.stop_when_eliminated = shortcuts.truncate,
                               .remove_monomial_factors = shortcuts.remove_monomial_factors}})
        .ideal();
}

Ideal pairwise_eliminants(Computation& work, const Ideal& ideal) {
    const Ideal lex = extended(ideal, ideal.ring().with_order(Order::lex()));
    const Names& names = lex.ring().variables();
    if (names.empty()) {
        throw InputError("a system without variables has no eliminants");
    }
    std::vector<Polynomial> eliminants;
    for (std::size_t v = names.size(); v-- > 0;) {
        Names others(names.begin(), names.end() - 1);
        std::erase(others, names[v]);
        const Basis basis = eliminate(work, lex, others);
        if (!basis.polynomials().empty() &&
            total_degree(numerator_of(basis.polynomials()[0])) == 0) {
            return {lex.ring(), basis.polynomials()};
        }
        const auto found = std::ranges::find_if(
            basis.polynomials(), [](const Polynomial& f) { return !is_free_of_first(f, 1); });
        if (found == basis.polynomials().end()) {
            throw InputError("'" + names[v] +
                             "' has no eliminant, as the system has infinitely many solutions");
        }
        eliminants.push_back(*found);
    }
    return {lex.ring(), eliminants};
}

bool radical_contains(Computation& work, const Ideal& ideal, const Polynomial& f) {
    return invariants(work, localised(ideal, f)).dimension < 0;
}

Basis saturate(Computation& work, const Ideal& ideal, const Polynomial& f) {
    return contract(work, localised(ideal, f), ideal.ring());
}

Basis intersect(Computation& work, const Ideal& a, const Ideal& b) {
    if (a.ring().characteristic() != b.ring().characteristic()) {
        throw InputError("the two ideals differ in their characteristic");
    }
    const Names variables = with_new_ones(a.ring().variables(), b.ring().variables());
    refuse_roots(a.ring());
    refuse_roots(b.ring());
    const Ring ring = with_numbers_of(
        make_ring(
            {variables,
             variables == a.ring().variables() ? a.ring().order() : order_for_others(a.ring()),
             a.ring().characteristic(), with_new_ones(a.ring().parameters(), b.ring().parameters()),
             field_of(a.ring())}),
        b.ring());
    const auto [wider, t] = with_tag(ring);
    std::vector<Polynomial> generators;
    for (const auto& [ideal, weight] : {std::pair(&a, t), std::pair(&b, 1 - t)}) {
        const Ideal plain = without_poles(work, *ideal);
        for (const Polynomial& f : plain.generators()) {
            generators.push_back(weight * in_numbers_of(f, wider));
        }
    }
    return contract(work, Ideal(wider, generators), ring);
}

Basis quotient(Computation& work, const Ideal& ideal, const Polynomial& f) {
    const Ring& ring = ideal.ring();
    if (!ring.algebraic().empty()) {
        refuse_roots(ring);
        return raised(quotient(work, lowered(without_poles(work, ideal)), f.in(ring)), ring);
    }
    const Polynomial divisor = primitive_part(f.in(ring));
    if (divisor.is_zero()) {
        return work.basis(Ideal(ring, {Polynomial(ring, 1)}));
    }
    const Basis multiples = intersect(work, ideal, Ideal(ring, {divisor}));
    std::vector<Polynomial> generators;
    for (const Polynomial& g : multiples.polynomials()) {
        generators.push_back(exact_quotient(g, divisor));
    }
    // They are a basis already, but their tails need not be reduced.
    EngineOptions options = work.options();
    options.strategy.route = Route::direct;
    const Basis reduced = work.with(options).basis(Ideal(ring, generators));
    return Access::wrap(reduced.ideal(), work.status(), multiples.statistics());
}

Basis relations(Computation& work, const Ideal& list) {
    return eliminate(work, graph(list), list.ring().variables());
}

std::optional<Fraction> express(Computation& work, const Ideal& list, const Fraction& f) {
    const Ring values = ring_of_values(list);
    const bool is_polynomial = f.denominator == Polynomial(f.denominator.ring(), 1);
    const std::string name = f.to_string();
    const Names variables = joined(Names(is_polynomial ? 0 : 1, name), list.ring().variables());
    const Ring wider = with_first(values, variables);
    const Basis basis = work.basis(is_polynomial ? extended(graph(list), wider)
                                                 : with_value(graph(list), wider, name, f));
    const Fraction form = normal_forms(
        basis,
        {is_polynomial ? f.numerator.in(list.ring()) : Polynomial::variable(wider, name)})[0];
    if (!is_free_of_first(form.numerator, variables.size())) {
        return std::nullopt;
    }
    return Fraction{form.numerator.in(values), form.denominator.in(values)};
}

// Czapor's Algorithm 4.1 looks for the first dependency among the normal forms of the powers of f.
// For a finite system that is what the modular engine does at each prime, to eliminate the
// variables.
Polynomial minimal_polynomial(Computation& work, const Ideal& ideal, const Fraction& f) {
    const Ring line = ring_like(ideal.ring(), {fresh_name(ideal.ring(), "t")}, Order::lex());
    const Ring wider = with_first(line, ideal.ring().variables());
    const Basis basis = contract(work, with_value(ideal, wider, line.variables()[0], f), line);
    if (basis.polynomials().empty()) {
        throw InputError(
            "the polynomial takes infinitely many values on the solutions, so it has no minimal "
            "polynomial");
    }
    return basis.polynomials()[0];
}

}  // namespace gbmod::detail

gbmod::Ideal gbmod::graph(const Ideal& list) {
    using namespace detail;
    const Ring values = ring_of_values(list);
    const Ring ring =
        ring_like(values, joined(list.ring().variables(), values.variables()), values.order());
    std::vector<Fraction> equations;
    for (const auto& [numerator, denominator] : list.fractions()) {
        const Polynomial u = Polynomial::variable(ring, values.variables()[equations.size()]);
        equations.push_back({u * denominator.in(ring)-numerator.in(ring),
                             is_constant(denominator) ? Polynomial(ring, 1) : denominator});
    }
    return Ideal::of_fractions(ring, equations);
}
