// Seeded samples of the kinds of input that people bring to lex and block orders.
#include "tests/support/catch.hpp"

namespace gbmod::test::small_inputs {

Polynomial x(const Ring& ring, std::size_t i) {
    return Polynomial::variable(ring, ring.variables()[i]);
}

/// Points that are built one by one from earlier ones, the last variables being free.
Ideal construction(Random& random) {
    const std::size_t points = 5 + random.below(2);
    const Ring ring = ring_of(2 * points, Order::lex());
    std::vector<Polynomial> f;
    for (std::size_t p = 0; p + 2 < points; ++p) {
        const std::size_t a = p + 1 + random.below(points - p - 2);
        const std::size_t b = a + 1 + random.below(points - a - 1);
        const auto from = [&](std::size_t to, std::size_t axis) {
            return x(ring, 2 * p + axis) - x(ring, 2 * to + axis);
        };
        f.push_back(from(a, 0) + from(b, 0));
        f.push_back(p == 0 ? from(a, 0) * from(b, 0) + from(a, 1) * from(b, 1)
                           : from(a, 1) + 2 * from(b, 1));
    }
    return {ring, f};
}

Ideal implicitization(Random& random) {
    const std::size_t inner = 1 + random.below(2);
    const Ring ring =
        ring_of(2 * inner + 1, Order::blocks({Order::grevlex(inner), Order::grevlex(inner + 1)}));
    std::vector<Polynomial> f;
    for (std::size_t i = inner; i <= 2 * inner; ++i) {
        f.push_back(
            x(ring, i) -
            random_polynomial(random, ring_of(inner), {.degree = inner == 1 ? 4U : 2U}).in(ring));
    }
    return {ring, f};
}

Ideal binomials(Random& random) {
    return random_ideal(random, ring_of(6, Order::lex()), 4,
                        {.terms = 2, .degree = 3, .coefficients = 2});
}

Ideal curve_or_surface(Random& random) {
    return random_ideal(random, ring_of(3 + random.below(2), Order::lex()), 2, {.terms = 5});
}

Ideal overdetermined(Random& random) {
    const Ring ring = ring_of(3, Order::lex());
    std::vector<Polynomial> f;
    while (f.size() < 5) {
        f.push_back(random_polynomial(random, ring) * (x(ring, f.size() % 3) - 1));
    }
    return {ring, f};
}

TEST_CASE("each kind of small input gives the rational engine's basis", "[small_inputs]") {
    Random random(16);
    for (const auto make :
         {construction, implicitization, binomials, curve_or_surface, overdetermined}) {
        for (int round = 0; round < rounds(8); ++round) {
            const Ideal ideal = make(random);
            INFO(ideal);
            const Strings expected = strings(RationalEngine().basis(ideal));
            for (const Route route : {Route::automatic, Route::convert}) {
                CHECK(strings(ModularEngine({.seed = round, .strategy = {.route = route}})
                                  .basis(ideal)) == expected);
            }
        }
    }
}

}  // namespace gbmod::test::small_inputs
