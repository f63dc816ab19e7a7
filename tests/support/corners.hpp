// Numbers that lean to the corners, and the comparison of solutions with planted points.
#pragma once

#include "lib/algebraic/values.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test {

using detail::Ball;

/// A planted number that is zero to so many bits is zero. The corners cancel fewer than half.
constexpr slong planted_bits = 1 << 16;

/// Not zero: small, or a few digits times a power of ten from -400 to 400, or next to a small one.
inline mpq_class corner_number(Random& random) {
    const auto scale = [&] {
        constexpr std::array<std::uint64_t, 5> reach{5, 20, 40, 330, 400};
        const std::uint64_t most = reach.at(random.below(reach.size()));
        mpz_class power;
        mpz_ui_pow_ui(power.get_mpz_t(), 10, random.below(3) == 0 ? most : 1 + random.below(most));
        return mpq_class(power);
    };
    mpq_class small = mpq_class(random.below(2) == 0 ? 1 : 1 + random.below(20)) /
                      (random.below(3) == 0 ? 1 + random.below(8) : 1) *
                      (random.below(2) == 0 ? 1 : -1);
    switch (random.below(8)) {
        case 0:
            return small * scale();
        case 1:
            return small / scale();
        case 2:
            return small + 1 / (11 * scale());
        default:
            return small;
    }
}

inline mpq_class corner_or_zero(Random& random) {
    return random.below(3) == 0 ? 0 : corner_number(random);
}

inline unsigned corner_digits(Random& random) {
    return 1 + static_cast<unsigned>(random.below(random.below(8) == 0 ? 1000 : 40));
}

inline Ball planted(const mpq_class& value) {
    return detail::ball_of(value, planted_bits);
}

/// a + b c.
inline Ball plus_product(Ball a, const Ball& b, const Ball& c) {
    acb_addmul(a.get(), b.get(), c.get(), planted_bits);
    return a;
}

struct PlantedPoint {
    std::vector<Ball> coordinates;
    /// 0 if it is not known.
    std::size_t multiplicity = 0;
    /// Whether every coordinate is known to be rational.
    bool rational = false;

    [[nodiscard]] bool is_real() const {
        return std::ranges::all_of(coordinates,
                                   [](const Ball& z) { return arb_contains_zero(z.im()) != 0; });
    }
};

/// Whether the number is within the radius, or is the exact value.
inline bool holds(const Coordinate& c, const Ball& number) {
    Ball distance = planted(c.exact.value_or(c.re));
    arb_set(acb_imagref(distance.get()), planted(c.im).re());
    acb_sub(distance.get(), distance.get(), number.get(), 200);
    acb_abs(distance.re(), distance.get(), 200);
    return arb_gt(distance.re(), planted(c.exact ? 0 : c.radius).re()) == 0;
}

/// The points must be those, one for one, and keep all that solve promises of them.
inline void compare(const std::vector<Point>& points, const std::vector<PlantedPoint>& expected,
                    unsigned digits) {
    REQUIRE(points.size() == expected.size());
    mpz_class unit;
    mpz_ui_pow_ui(unit.get_mpz_t(), 10, digits);
    std::vector<bool> taken(points.size());
    for (const PlantedPoint& wanted : expected) {
        const auto is_it = [&](const Point& point) {
            return std::ranges::equal(point.coordinates, wanted.coordinates, holds);
        };
        const auto point = std::ranges::find_if(points, is_it);
        REQUIRE(point != points.end());
        REQUIRE(!taken[point - points.begin()]);
        taken[point - points.begin()] = true;
        REQUIRE(point->real == wanted.is_real());
        REQUIRE((wanted.multiplicity == 0 || point->multiplicity == wanted.multiplicity));
        for (const Coordinate& c : point->coordinates) {
            REQUIRE(c.radius * unit <= 1);
            REQUIRE((c.exact || !wanted.rational));
            // So many digits are significant.
            REQUIRE((c.exact || c.radius * unit <= 11 * std::max<mpq_class>(abs(c.re), abs(c.im))));
        }
    }
}

}  // namespace gbmod::test
