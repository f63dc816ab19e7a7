// Finite systems whose points are known beforehand: huge, tiny, clustered and multiple ones.
#include "tests/support/corners.hpp"

namespace gbmod::test::planted_points {

struct Root {
    Ball value;
    std::size_t multiplicity;
    bool rational;
};

/// The roots of (t - centre)^index = power.
std::vector<Ball> around(const Ball& centre, unsigned index, const Ball& power) {
    Ball first;
    Ball turn;
    // Away from the cut on the negative axis.
    const bool flips = arb_is_negative(power.re()) != 0;
    acb_root_ui(first.get(), plus_product({}, power, planted(flips ? -1 : 1)).get(), index,
                planted_bits);
    acb_root_ui(turn.get(), planted(-1).get(), index, planted_bits);
    std::vector<Ball> roots;
    for (unsigned k = 0; k < 2 * index; ++k, first = plus_product({}, first, turn)) {
        if ((k % 2 == 1) == flips) {
            roots.push_back(plus_product(centre, first, planted(1)));
        }
    }
    return roots;
}

/// A polynomial in t of at most that degree. Its factors can share their centre, or repeat.
Polynomial with_roots(Random& random, const Polynomial& t, unsigned room,
                      std::vector<Root>& roots) {
    Polynomial f(t.ring(), 1);
    mpq_class centre = corner_or_zero(random);
    do {
        centre = random.below(2) == 0 ? centre : corner_or_zero(random);
        const mpq_class power = corner_number(random);
        auto index = static_cast<unsigned>(1 + random.below(std::min(room, 2 + 5 * (room % 2))));
        Polynomial g = (t - centre).pow(index) - power;
        std::vector<Ball> own = around(planted(centre), index, planted(power));
        if (const mpq_class gap = corner_number(random);
            2 * index <= room && random.below(4) == 0 && gap != power * power) {
            g = g * g - gap;
            own.clear();
            for (const Ball& value : around(planted(power), 2, planted(gap))) {
                std::ranges::move(around(planted(centre), index, value), std::back_inserter(own));
            }
            index *= 2;
        }
        const unsigned times = 2 * index <= room && random.below(5) == 0 ? 2 : 1;
        for (const Ball& value : own) {
            const auto known = std::ranges::find_if(roots, [&](const Root& root) {
                return acb_overlaps(root.value.get(), value.get()) != 0;
            });
            (known != roots.end() ? *known : roots.emplace_back(Root{value, 0, index == 1}))
                .multiplicity += times;
        }
        f = f * g.pow(times);
        room -= index * times;
    } while (room > 0 && random.below(3) != 0);
    return f;
}

/// Triangular in some other coordinates, and with its equations mixed.
Ideal with_points(Random& random, std::vector<PlantedPoint>& points) {
    const std::size_t n = 1 + random.below(3);
    const Ring ring = ring_of(n);
    std::vector<Polynomial> x;
    for (const std::string& name : ring.variables()) {
        x.push_back(Polynomial::variable(ring, name));
    }
    const mpq_class shear = n > 1 ? corner_or_zero(random) : 0;
    x[0] = x[0] - shear * x.back();
    std::vector<Polynomial> equations;
    points = {{{}, 1, true}};
    for (std::size_t v = 0, degree = 1; v < n; ++v) {
        const mpq_class slope = v > 0 ? corner_or_zero(random) : 0;
        const bool squares = random.below(4) == 0;
        const Polynomial& before = x[v > 0 ? v - 1 : 0];
        const auto room = static_cast<unsigned>(1 + random.below((n == 1 ? 14 : 8) / degree));
        std::vector<Root> roots;
        equations.push_back(
            with_roots(random, x[v] - slope * before.pow(squares ? 2 : 1), room, roots));
        degree *= room;
        for (const PlantedPoint& point : std::exchange(points, {})) {
            Ball base = v > 0 ? point.coordinates.back() : Ball();
            base = squares ? plus_product({}, base, base) : base;
            for (const Root& root : roots) {
                points.push_back({point.coordinates, point.multiplicity * root.multiplicity,
                                  point.rational && root.rational});
                points.back().coordinates.push_back(plus_product(root.value, planted(slope), base));
            }
        }
    }
    for (PlantedPoint& point : points) {
        std::vector<Ball>& z = point.coordinates;
        z[0] = plus_product(z[0], planted(shear), z.back());
    }
    if (n > 1) {
        equations[0] = equations[0] + corner_or_zero(random) * equations[1];
    }
    return {ring, equations};
}

TEST_CASE("planted points are found, whatever their sizes and distances", "[planted_points]") {
    for (int round = 0; round < rounds(6); ++round) {
        Random random(1000 + round);
        std::vector<PlantedPoint> points;
        const Ideal ideal = with_points(random, points);
        const SolveOptions options{.real = random.below(4) == 0, .digits = corner_digits(random)};
        const EngineOptions engine{.seed = round, .prove = random.below(6) == 0};
        INFO("round " << round << ", digits " << options.digits << ", proof " << engine.prove
                      << '\n'
                      << ideal);
        const Solutions found = solve(ModularEngine(engine), ideal, options);
        REQUIRE(found.count == points.size());
        REQUIRE(found.real_count == std::ranges::count_if(points, &PlantedPoint::is_real));
        std::erase_if(points, [&](const PlantedPoint& p) { return options.real && !p.is_real(); });
        compare(found.points, points, options.digits);
    }
}

TEST_CASE("exact parts and distant roots are no obstacle", "[planted_points]") {
    for (const auto& [text, count, real] : std::vector<std::tuple<const char*, unsigned, unsigned>>{
             {"x^2 + 1", 2, 0},
             {"x^2 + 10^30", 2, 0},
             {"y^2 + 1, 3*x = y", 2, 0},
             {"(y - 7)^2 + 16, 252*x = 363*y + 584362", 2, 0},
             {"x^6 - 10^400*(x^5 + 2)", 6, 2},
             {"x^9 - 2*(10^300*x - 1)^2", 9, 3},
             {"x^9 + 2*(10^300*x - 1)^2", 9, 1},
             {"(x^2 + x + 1)^5 + 10^-900", 10, 0},
             {"parameters: a\n(x - a*sqrt(-1))*(x^2 - 2)", 2, 2}}) {
        for (const unsigned digits : {1, 15, 20, 64}) {
            INFO(text << ", digits " << digits);
            const Solutions found = solve(ModularEngine(), parse_ideal(text), {.digits = digits});
            CHECK(found.points.size() == count);
            CHECK(std::ranges::count_if(found.points, &Point::real) == real);
        }
    }
}

}  // namespace gbmod::test::planted_points
