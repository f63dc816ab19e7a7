#include "lib/read/scope.hpp"

#include "lib/algebraic/adjoin.hpp"
#include "lib/algebraic/values.hpp"
#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// Each root multiplies the solver's work by its index.
constexpr std::uint64_t max_branches = 4096;

bool is_number(const Fraction& f) {
    return is_constant(f.numerator) && !has_parameters(f.numerator) &&
           f.denominator == Polynomial(f.denominator.ring(), 1);
}

}  // namespace

Polynomial Scope::root(const Fraction& radicand, unsigned index) {
    std::string name = root_name(radicand, index);
    if (!is_number(radicand)) {
        return unknown_root(std::move(name), radicand, index);
    }
    auto known = numbers_.find(name);
    if (known == numbers_.end()) {
        const Polynomial& c = radicand.numerator;
        known = numbers_.emplace(std::move(name), gbmod::root(c, index)).first;
        if (known->second.ring() != ring_) {
            ring_ = known->second.ring();
            throw Grown();
        }
    }
    return known->second.in(ring_);
}

Polynomial Scope::absolute_value(const Fraction& f) {
    if (!is_number(f)) {
        return unknown_root("abs(" + f.to_string() + ')',
                            {f.numerator.pow(2), f.denominator.pow(2)}, 2);
    }
    const Polynomial& c = f.numerator;
    const bool definite = ring_.characteristic() == 0 && is_definite_number(c);
    const int sign = c.is_zero() ? 1 : (definite ? sign_of(c) : 0);
    if (sign == 0) {
        throw InputError("only a real number has an absolute value here");
    }
    return c * sign;
}

Polynomial Scope::unknown_root(std::string name, const Fraction& radicand, unsigned index) {
    if (find_symbol(ring_, name)) {
        return Polynomial::variable(ring_, name);
    }
    if (ring_.characteristic() != 0) {
        throw InputError(
            "there are no signs modulo p; name this by a new variable, and add the equation for "
            "its power");
    }
    RingParts parts = parts_of(ring_);
    parts.order = {};
    parts.variables.push_back(name);
    parts.roots.push_back({std::move(name), radicand, index});
    std::uint64_t branches = 1;
    for (const UnknownRoot& root : parts.roots) {
        branches *= root.index;
    }
    if (branches > max_branches) {
        throw InputError(
            "there are too many roots of unknowns: the product of their indices passes the limit "
            "of 4096, which is 12 square roots or absolute values");
    }
    ring_ = make_ring(std::move(parts));
    throw Grown();
}

}  // namespace gbmod::detail
