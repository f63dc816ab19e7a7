// What the public value types hold, and the library's way in.
#pragma once

#include <unordered_map>

#include <gbmod/basis.hpp>
#include <gbmod/engine.hpp>

#include "lib/engine/request.hpp"
#include "lib/polynomial/integer_polynomial.hpp"

namespace gbmod {

struct Ring::Data {
    std::vector<std::string> variables;
    std::vector<std::string> parameters;
    std::uint64_t characteristic;
    Order order;
    /// The variables and then the parameters, as in an exponent vector.
    std::vector<std::string> symbols;
    std::unordered_map<std::string, std::size_t> positions;
    detail::Ordering ordering;
};

/// numerator / denominator in lowest terms, with a positive denominator that is 1 modulo p.
struct Polynomial::Data {
    Ring ring;
    detail::IntegerPolynomial numerator;
    mpz_class denominator;
};

namespace detail {

constexpr std::size_t max_symbols = 10'000;

/// `wanted`, with as many underscores appended as it takes to be no name of the ring.
std::string fresh_name(const Ring& ring, std::string wanted);

/// The leading monomials, in the variables alone.
MonomialList leading_monomials(const Basis& basis);

inline bool is_unit(const Basis& basis) {
    const MonomialList leads = leading_monomials(basis);
    return !leads.empty() && total_degree(leads[0]) == 0;
}

/// As many variables as the dimension, of which no product is a lead. The leads must not hold 1.
std::vector<std::string> independent_variables(MonomialList leads, const Ring& ring);

/// What the engine's results over Q have.
Status usual_status(const Engine& engine);

struct Access {
    static const std::vector<std::string>& symbols(const Ring& ring) { return ring.data_->symbols; }
    static std::optional<std::size_t> position(const Ring& ring, std::string_view name);
    /// On the variables and the parameters.
    static const Ordering& ordering(const Ring& ring) { return ring.data_->ordering; }

    static const IntegerPolynomial& numerator(const Polynomial& f) { return f.data_->numerator; }
    static const mpz_class& denominator(const Polynomial& f) { return f.data_->denominator; }
    /// The terms may come in any order, and the fraction in any form.
    static Polynomial polynomial(const Ring& ring, IntegerPolynomial numerator,
                                 mpz_class denominator = 1);

    /// The nonzero generators, each scaled by make_canonical.
    static System system(const Ideal& ideal);
    /// `reduced` is in canonical form and sorted.
    static Basis basis(const Ring& ring, System reduced, Status status, Statistics statistics);

    /// What `engine` would return if it had been given these options.
    static Basis compute(const Engine& engine, const Ideal& ideal, const EngineOptions& options,
                         const Request& request = {}) {
        return engine.compute(ideal, nullptr, options, request);
    }
    static std::unique_ptr<Engine> with_options(const Engine& engine, EngineOptions options) {
        return engine.with_options(std::move(options));
    }
    static std::vector<Polynomial> divide(const Engine& engine,
                                          const UnivariateQuotients& division) {
        return engine.divide(division);
    }
    static std::optional<Parametrization> parametrize(const Engine& engine, const Ideal& ideal,
                                                      const Basis& graded, const Polynomial& form) {
        return engine.parametrize(ideal, graded, form);
    }
};

}  // namespace detail
}  // namespace gbmod
