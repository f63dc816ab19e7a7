#pragma once

#include <gbmod/basis.hpp>
#include <gbmod/options.hpp>

namespace gbmod {

namespace detail {
struct EngineCalls;
struct Request;
}  // namespace detail

/// The distinct solutions of a finite system, one for each root t of the eliminant: the
/// i-th variable is `numerators[i](t) / denominator(t)`, and `form` has the value t.
struct Parametrization {
    /// A linear form in the system's variables that takes a different value at each solution.
    Polynomial form;
    /// These are in one variable of their own, and any parameters. The eliminant is squarefree, and
    /// 1 if there is no solution. The denominator is a multiple of its derivative, and 1 modulo p.
    Polynomial eliminant;
    Polynomial denominator;
    std::vector<Polynomial> numerators;
    /// How far it can be trusted.
    Status status;
};

/// A way of computing Gröbner bases. One engine can serve many threads at once.
///
/// The engines are gbmod's own: the class is not for deriving from.
class Engine {
public:
    virtual ~Engine() = default;

    /// The reduced basis in the order of the ideal's ring.
    [[nodiscard]] Basis basis(const Ideal& ideal) const;
    /// The reduced basis in that order.
    [[nodiscard]] Basis basis(const Ideal& ideal, const Order& order) const;
    /// The basis of the same ideal in another order. Its status is at best that of `basis`, so
    /// an engine that must prove its results throws InputError for one that is only checked.
    [[nodiscard]] Basis convert(const Basis& basis, const Order& order) const;

    /// Throws InputError unless the ideal has finitely many solutions and no algebraic numbers.
    /// With parameters, it holds for generic values of them. Modulo p it takes none, and throws too
    /// if it finds no form that separates the solutions, as a small field can lack one.
    [[nodiscard]] Parametrization parametrization(const Ideal& ideal) const;

    [[nodiscard]] const EngineOptions& options() const { return options_; }

private:
    friend class RationalEngine;
    friend class ModularEngine;
    friend struct detail::EngineCalls;

    explicit Engine(EngineOptions options);
    Engine(const Engine&) = default;
    Engine(Engine&&) = default;
    Engine& operator=(const Engine&) = default;
    Engine& operator=(Engine&&) = default;

    /// `known`, if given, is a basis whose polynomials are the generators of `ideal`.
    [[nodiscard]] virtual Basis compute(const Ideal& ideal, const Basis* known,
                                        const EngineOptions& options,
                                        const detail::Request& request) const = 0;

    EngineOptions options_;
};

/// Buchberger's algorithm without fractions. Slow, plain, and always Status::proved.
class RationalEngine final : public Engine {
public:
    explicit RationalEngine(EngineOptions options = {}) : Engine(std::move(options)) {}

private:
    [[nodiscard]] Basis compute(const Ideal& ideal, const Basis* known,
                                const EngineOptions& options,
                                const detail::Request& request) const override;
};

}  // namespace gbmod
