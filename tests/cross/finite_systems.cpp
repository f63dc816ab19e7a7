// The solver's short ways, each against a long one.
#include <set>

#include "solver/finite/pieces.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::finite_systems {

using Values = std::vector<mpq_class>;

Polynomial variable(const Ring& ring, std::size_t v) {
    return Polynomial::variable(ring, ring.variables()[v]);
}

bool vanishes(const Polynomial& f, const Values& point) {
    mpq_class sum = 0;
    for (auto [product, exponents] : f.terms()) {
        for (std::size_t v = 0; v < point.size(); ++v) {
            while (exponents[v]-- > 0) {
                product *= point[v];
            }
        }
        sum += product;
    }
    return Polynomial(f.ring(), sum).is_zero();
}

/// Those with coordinates from 0 to below `size`.
std::set<Values> by_trial(const Ideal& ideal, unsigned size) {
    std::set<Values> found;
    Values point(ideal.ring().variables().size());
    const auto is_zero = [&](const Polynomial& f) { return vanishes(f, point); };
    for (std::size_t v = 0; v < point.size();) {
        if (std::ranges::all_of(ideal.generators(), is_zero) &&
            std::ranges::none_of(ideal.nonzero(), is_zero)) {
            found.insert(point);
        }
        for (v = 0; v < point.size() && ++point[v] == size; ++v) {
            point[v] = 0;
        }
    }
    return found;
}

std::set<Values> listed(const Solutions& solutions) {
    std::set<Values> found;
    for (const Point& point : solutions.points) {
        Values values;
        for (const Coordinate& c : point.coordinates) {
            values.push_back(c.exact.value());
        }
        found.insert(values);
    }
    return found;
}

/// A power of each variable leads one generator, and some are squared or multiplied.
Ideal finite_ideal(Random& random, const Ring& ring) {
    std::vector<Polynomial> generators;
    for (std::size_t v = 0; v < ring.variables().size(); ++v) {
        const Polynomial x = variable(ring, v);
        const Polynomial f = x.pow(2) + random_polynomial(random, ring, {.terms = 2, .degree = 1});
        generators.push_back(std::array{f, f, f * x, v == 0 ? f * f : x * x - 2}[random.below(4)]);
    }
    return {ring, generators,
            std::vector(random.below(3) / 2, variable(ring, 0) - variable(ring, 1))};
}

TEST_CASE("puzzles have the solutions that trial finds", "[finite_systems]") {
    Random random(3);
    for (int round = 0; round < rounds(10); ++round) {
        const Ring ring = ring_of(5 + random.below(4));
        std::vector<Polynomial> generators(1 + random.below(3), Polynomial(ring));
        for (std::size_t v = 0; v < ring.variables().size(); ++v) {
            const Polynomial offset = variable(ring, v) - random.below(2);
            for (Polynomial& f : generators) {
                f = f + offset * random.below(4);
            }
        }
        for (std::size_t v = 0; v < ring.variables().size(); ++v) {
            generators.push_back(variable(ring, v).pow(2) - variable(ring, v));
        }
        const Ideal ideal(ring, generators, std::vector(round % 2, variable(ring, 1)));
        INFO(ideal);
        CHECK(listed(solve(ModularEngine(), ideal)) == by_trial(ideal, 2));
    }
}

TEST_CASE("components modulo p hold the points that trial finds", "[finite_systems]") {
    Random random(5);
    for (int round = 0; round < rounds(20); ++round) {
        const unsigned p = std::array{2, 3, 5, 7}[round % 4];
        const Ideal ideal = finite_ideal(random, ring_of(3, {}, p));
        INFO(ideal);
        const ModularEngine engine;
        CHECK(listed(solve(engine, ideal)) == by_trial(ideal, p));

        // Each component is a field, and with the multiplicities they fill the residue ring.
        const Ideal whole(ideal.ring(), ideal.generators());
        Ideal radical(ideal.ring(), {Polynomial(ideal.ring(), 1)});
        mpz_class sum = 0;
        for (const Component& component : decompose(engine, whole).components) {
            const Ideal prime = component.basis->ideal();
            CHECK(strings(engine.basis(prime)) == strings(*component.basis));
            CHECK(contains(*component.basis, whole));
            CHECK(decompose(RationalEngine(), prime).components.size() == 1);
            radical = intersect(engine, radical, prime.in(ideal.ring())).ideal();
            sum += component.degree;
        }
        CHECK(invariants(engine, radical).degree == sum);
        for (const Polynomial& f : radical.generators()) {
            CHECK(radical_contains(engine, whole, f).value);
        }
    }
}

TEST_CASE("field equations leave the points that trial finds", "[finite_systems]") {
    Random random(41);
    for (int round = 0; round < rounds(8); ++round) {
        const unsigned p = std::vector<unsigned>{3, 13, 31}[random.below(3)];
        const Ring ring({"x", "y"}, {}, p);
        const Polynomial f = random_polynomial(random, ring, {.terms = 5, .degree = 2});
        const Polynomial g = parse_polynomial(ring, "x - y - " + std::to_string(random.below(p)));
        const std::string power = '^' + std::to_string(p);
        const std::vector<Polynomial> equations{f, parse_polynomial(ring, 'x' + power + " - x"),
                                                parse_polynomial(ring, 'y' + power + " - y")};
        const Ideal ideal(ring, equations, {g});
        CHECK(listed(solve(ModularEngine(), ideal)) == by_trial(ideal, p));
    }
}

// The solver falls back on one parametrization if the pieces fail, so they are asked for by
// themselves.
TEST_CASE("components that are lifted apart are those of an exact whole", "[finite_systems]") {
    const auto outline = [](const Solutions& found) {
        std::multiset<std::pair<mpz_class, mpz_class>> parts;
        for (const Component& component : found.decomposition.components) {
            parts.emplace(component.degree, 0);
        }
        for (const Point& point : found.points) {
            const mpq_class size = abs(point.coordinates[0].re) + abs(point.coordinates[1].im);
            parts.emplace(mpz_class(size * 1009 + mpq_class(1, 7)), point.multiplicity.value());
        }
        return parts;
    };
    Random random(7);
    for (int round = 0; round < rounds(10); ++round) {
        const Ring ring = ring_of(2 + round % 2);
        const Ideal conditioned = finite_ideal(random, ring);
        const Ideal ideal(ring, conditioned.generators());
        INFO(conditioned);
        const ModularEngine engine({.seed = round,
                                    .primes = round % 3 == 0 ? std::vector<std::uint64_t>{2, 3, 5}
                                                             : std::vector<std::uint64_t>()});
        const auto in_grevlex = [&](const Basis& basis) {
            return strings(RationalEngine().basis(basis.ideal().in(ring)));
        };
        detail::Computation work(engine);
        const Solutions proved = solve(RationalEngine(), ideal);
        std::multiset<Strings> expected;
        for (const Component& component : proved.decomposition.components) {
            expected.insert(in_grevlex(component.basis
                                           ? *component.basis
                                           : detail::lex_basis(work, *component.parametrization)));
        }
        std::multiset<std::size_t> expected_times;
        for (const Point& point : proved.points) {
            expected_times.insert(point.multiplicity.value());
        }

        std::multiset<Strings> found;
        std::multiset<std::size_t> times;
        for (const auto& [points, multiplicity] :
             pieces_lifted_apart(work, finite_set(work, ideal))) {
            found.insert(in_grevlex(detail::lex_basis(work, points)));
            for (auto k = points.eliminant.term(0).exponents[0]; k > 0; --k) {
                times.insert(multiplicity);
            }
        }
        CHECK(found == expected);
        CHECK(times == expected_times);
        const auto exact = outline(solve(RationalEngine(), conditioned));
        CHECK(outline(solve(engine, conditioned)) == exact);
        CHECK(outline(solve(ModularEngine({.prove = true}), conditioned)) == exact);
    }
}

TEST_CASE("the isolated points alone are those beside the curves", "[finite_systems]") {
    Random random(11);
    int with_points = 0;
    for (int round = 0; round < rounds(10); ++round) {
        const Ring ring = ring_of(3, {}, round % 3 == 2 ? 101 : 0);
        std::vector<Polynomial> generators;
        const Polynomial surface = random_polynomial(random, ring, {.terms = 2, .degree = 1});
        for (std::size_t v = 0; v < 3; ++v) {
            const Polynomial x = variable(ring, v);
            generators.push_back((v == 2 && round % 2 == 0 ? x - 1 : surface) * x *
                                 (x - random.below(3)));
        }
        const Ideal ideal(ring, generators);
        INFO(ideal);
        const Solutions all = solve(ModularEngine(), ideal);
        const Solutions some = solve(ModularEngine(), ideal, {.isolated = true});
        CHECK(listed(some) == listed(all));
        CHECK(some.dimension == all.dimension);
        CHECK(some.count == all.points.size());
        with_points += all.points.empty() ? 0 : 1;
    }
    CHECK(with_points > rounds(10) / 3);
}

TEST_CASE("the size of an infinite set is told before its components", "[finite_systems]") {
    std::vector<std::pair<int, mpz_class>> told;
    const ModularEngine engine({.on_infinite = [&](int dimension, const mpz_class& degree) {
        told.emplace_back(dimension, degree);
    }});
    solve(engine, generate_system("cyclic", 3));
    solve(engine, generate_system("cyclic", 4));
    CHECK(told == decltype(told){{1, 4}});
}

TEST_CASE("what is not asked for is not factored", "[finite_systems]") {
    CHECK(solve(ModularEngine(), parse_ideal("x^3000 - x - 1, x^2 - 1")).count == 0);
    const Solutions found =
        solve(ModularEngine(), parse_ideal("characteristic: 7\n(x^600 + x + 1)*(x - 2)*(x^2 + 1)"));
    CHECK(listed(found) == by_trial(parse_ideal("characteristic: 7\n(x^600 + x + 1)*(x - 2)"), 7));
    CHECK(!found.decomposition.components.back().irreducible);
}

TEST_CASE("inseparable systems have their components", "[finite_systems]") {
    for (const auto& [text, degrees] : std::vector<std::pair<std::string, std::vector<mpz_class>>>{
             {"x^2 - a, y^2 - a", {2}},
             {"x^2 - a, y^4 - a", {4}},
             {"(x^2 - a)*(x - 1), y^2 - x", {1, 4}},
             {"x^4 - a^2, y^2 + y + a^2 + a", {2, 2}}}) {
        std::vector<mpz_class> found;
        const Ideal ideal = parse_ideal("characteristic: 2\nparameters: a\n" + text);
        for (const Component& component : decompose(ModularEngine(), ideal).components) {
            found.push_back(component.degree);
        }
        CHECK(found == degrees);
    }
}

}  // namespace gbmod::test::finite_systems
