// The public form of each question: one computation on the caller's engine.
#include "solver/questions/questions.hpp"

#include "solver/finite/parametrization.hpp"

namespace gbmod {
namespace {

using detail::Computation;
using detail::Names;
using detail::Polynomials;

/// The answer with the status of all that it took.
template <class Value, class... Arguments>
auto ask(Value (*question)(Computation&, const Arguments&...), const Engine& engine,
         const Arguments&... arguments) {
    Computation work(engine);
    Value value = question(work, arguments...);
    if constexpr (std::same_as<Value, Basis>) {
        return work.answer(value);
    } else {
        return work.result(std::move(value));
    }
}

Fraction over_one(const Polynomial& f) {
    return {f, Polynomial(f.ring(), 1)};
}

}  // namespace

Result<std::vector<Fraction>> normal_forms(const Engine& engine, const Basis& basis,
                                           const Polynomials& polynomials) {
    return ask(detail::normal_forms, engine, basis, polynomials);
}

Result<bool> contains(const Engine& engine, const Basis& basis, const Polynomial& f) {
    return ask(detail::contains, engine, basis, f);
}

Result<bool> radical_contains(const Engine& engine, const Ideal& ideal, const Polynomial& f) {
    return ask(detail::radical_contains, engine, ideal, f);
}

Result<std::vector<std::optional<Cofactors>>> cofactors(const Engine& engine, const Ideal& ideal,
                                                        const Polynomials& targets) {
    return ask(detail::cofactors, engine, ideal, targets);
}

Result<std::vector<Polynomials>> syzygies(const Engine& engine, const Ideal& ideal) {
    return ask(detail::syzygies, engine, ideal);
}

Verdict verify(const Engine& engine, const Ideal& ideal, const Ideal& candidate) {
    return ask(detail::verify, engine, ideal, candidate).value;
}

Invariants invariants(const Engine& engine, const Ideal& ideal) {
    return ask(detail::invariants, engine, ideal).value;
}

Result<bool> is_finite(const Engine& engine, const Ideal& ideal) {
    return ask(detail::is_finite, engine, ideal);
}

Result<Polynomial> u_resultant(const Engine& engine, const Ideal& ideal) {
    return ask(detail::u_resultant, engine, ideal);
}

Result<Polynomial> minimal_polynomial(const Engine& engine, const Ideal& ideal,
                                      const Polynomial& f) {
    return minimal_polynomial(engine, ideal, over_one(f));
}

Result<Polynomial> minimal_polynomial(const Engine& engine, const Ideal& ideal, const Fraction& f) {
    return ask(detail::minimal_polynomial, engine, ideal, f);
}

Basis eliminate(const Engine& engine, const Ideal& ideal, const Names& variables) {
    return ask(detail::eliminate, engine, ideal, variables);
}

Result<Ideal> eliminate_partly(const Engine& engine, const Ideal& ideal, const Names& variables,
                               const Shortcuts& shortcuts) {
    return ask(detail::eliminate_partly, engine, ideal, variables, shortcuts);
}

Result<Ideal> pairwise_eliminants(const Engine& engine, const Ideal& ideal) {
    return ask(detail::pairwise_eliminants, engine, ideal);
}

Basis saturate(const Engine& engine, const Ideal& ideal, const Polynomial& f) {
    return ask(detail::saturate, engine, ideal, f);
}

Basis quotient(const Engine& engine, const Ideal& ideal, const Polynomial& f) {
    return ask<Basis, Ideal, Polynomial>(detail::quotient, engine, ideal, f);
}

Basis intersect(const Engine& engine, const Ideal& a, const Ideal& b) {
    return ask(detail::intersect, engine, a, b);
}

Basis relations(const Engine& engine, const Ideal& list) {
    return ask(detail::relations, engine, list);
}

Result<std::optional<Fraction>> express(const Engine& engine, const Ideal& list,
                                        const Polynomial& f) {
    return express(engine, list, over_one(f));
}

Result<std::optional<Fraction>> express(const Engine& engine, const Ideal& list,
                                        const Fraction& f) {
    return ask(detail::express, engine, list, f);
}

Parametrization Engine::parametrization(const Ideal& ideal) const {
    return ask(detail::parametrization, *this, ideal).value;
}

Decomposition decompose(const Engine& engine, const Ideal& ideal, const Hints& hints) {
    return ask(detail::decompose, engine, ideal, hints).value;
}

Solutions solve(const Engine& engine, const Ideal& ideal, const SolveOptions& options) {
    Solutions found = ask(detail::solve, engine, ideal, options).value;
    if (!options.components) {
        detail::drop_components(found);
    }
    return found;
}

}  // namespace gbmod
