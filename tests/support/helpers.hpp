#pragma once

#include <functional>

#include <gbmod/gbmod.hpp>

#include "lib/support/random.hpp"

namespace gbmod::test {

using detail::Random;
using Strings = std::vector<std::string>;

Strings strings(const std::vector<Polynomial>& polynomials);
Strings strings(const Basis& basis);

/// `quick` times GBMOD_TEST_DEPTH, which is 1 unless the environment sets it.
int rounds(int quick);

/// A system of problems/.
Ideal problem(const std::string& name);

/// The message of the InputError that `action` throws, or "accepted".
std::string refusal(const std::function<void()>& action);
bool contains(const std::string& text, const std::string& part);

/// In x0, x1, ...
Ring ring_of(std::size_t variables, const Order& order = {}, std::uint64_t characteristic = 0,
             const Strings& parameters = {});
/// Of any kind, blocks included.
Order random_order(Random& random, std::size_t variables);

struct Shape {
    std::size_t terms = 3;
    unsigned degree = 2;
    long coefficients = 9;
    bool homogeneous = false;
};

Polynomial random_polynomial(Random& random, const Ring& ring, const Shape& shape = {});
Ideal random_ideal(Random& random, const Ring& ring, std::size_t generators,
                   const Shape& shape = {});
/// Small, and of every sort: homogeneous or not; empty, finite or of positive dimension.
Ideal varied_ideal(Random& random, std::uint64_t characteristic = 0);

/// Whether the rational engine's direct route stays short. On a few random ideals in a thousand, it
/// would fill the memory. It keeps count, and throws once it has said no to more than one in fifty:
/// a fault that makes the engine run long must not hide the ideals on which it does.
bool is_tame(const Ideal& ideal, Strategy strategy = {});

/// Primes of many sizes, and their product, for building input at which they are unlucky.
const std::vector<std::uint64_t>& bad_primes();
std::string bad_product();

template <class Value>
Value statistic(const Basis& basis, const std::string& name) {
    return std::get<Value>(basis.statistics().at(name));
}

}  // namespace gbmod::test
