// Number fields and GF(p^k), against the same systems with the numbers as variables.
#include <sstream>

#include "tests/support/catch.hpp"

namespace gbmod::test::fields {

/// With coefficients that hold the field's numbers.
Ideal ideal_over(Random& random, const std::string& header, const std::string& numbers,
                 std::size_t count, const Order& order = {}) {
    const Ideal constants =
        parse_ideal("variables: x0, x1, x2\n" + header + '\n' + numbers, {.order = order});
    const Ring& ring = constants.ring();
    const Ring plain = ring_of(3, {}, ring.characteristic(), ring.parameters());
    std::vector<Polynomial> generators;
    while (generators.size() < count) {
        const Polynomial& c = constants.generators()[random.below(constants.generators().size())];
        generators.push_back(random_polynomial(random, plain).in(ring) +
                             c * random_polynomial(random, plain, {.terms = 1}).in(ring));
    }
    return {ring, generators};
}

const std::vector<std::pair<std::string, std::string>>& samples() {
    static const std::vector<std::pair<std::string, std::string>> list{
        {"algebraic: i^2 + 1", "i"},
        {"algebraic: 2w^3 - w - 4", "w, w^2"},
        {"", "sqrt(2), sqrt(-3)"},
        {"algebraic: w^2 - sqrt(3)", "w, sqrt(3)"},
        {"algebraic: g^3 + g + 1\ncharacteristic: 2", "g, g^2"},
        {"algebraic: g^2 + 1, h^2 - g - 1\ncharacteristic: 3", "g, h"},
        {"algebraic: i^2 + 1\nparameters: a", "i, 1/i + 2"}};
    return list;
}

TEST_CASE("engines and routes agree over algebraic numbers", "[fields]") {
    Random random(61);
    int by_conjugates = 0;
    for (int round = 0; round < rounds(21); ++round) {
        const auto& [header, numbers] = samples()[round % 7];
        const Order order = round % 3 == 0 ? Order::lex() : Order::grevlex();
        const Ideal ideal = ideal_over(random, header, numbers, 2, order);
        if (!is_tame(ideal)) {
            continue;
        }
        INFO(ideal);
        const Basis exact = RationalEngine().basis(ideal);
        for (const Route route : {Route::automatic, Route::convert, Route::interpolate}) {
            const ModularEngine engine({.seed = round,
                                        .primes = {2, 5, 13, 1073741827},
                                        .prove = round % 2 == 0,
                                        .strategy = {.route = route}});
            const Basis basis = engine.basis(ideal);
            CHECK(strings(basis) == strings(exact));
            by_conjugates += statistic<std::string>(basis, "route") == "conjugates" ? 1 : 0;
        }
        const ModularEngine engine({.strategy = {.route = Route::interpolate}});
        CHECK(contains(exact, ideal));
        CHECK(verify(engine, ideal, exact.ideal()).accepted);
        CHECK(strings(eliminate(engine, ideal, {"x0"})) ==
              strings(eliminate(RationalEngine(), ideal, {"x0"})));
        CHECK(invariants(engine, ideal).series_numerator ==
              invariants(RationalEngine(), ideal).series_numerator);
        std::ostringstream text;
        write(text, exact, {.monic = round % 2 == 0});
        CHECK(strings(engine.basis(parse_ideal(text.str(), {.defaults = ideal.ring()}))) ==
              strings(exact));
    }
    CHECK(by_conjugates > rounds(21) / 4);
}

TEST_CASE("split primes are used unless they are rare", "[fields]") {
    const ModularEngine engine({.strategy = {.route = Route::interpolate}});
    for (const auto& [definition, route] :
         {std::pair("w^4 - w - 1", true), {"w^9 - w - 1", false}}) {
        const Ideal ideal =
            parse_ideal(std::string("algebraic: ") + definition + "\nw*x^2 - y, x*y - w - 1");
        const Basis basis = engine.basis(ideal);
        CHECK((statistic<std::string>(basis, "route") == "conjugates") == route);
        CHECK(strings(basis) == strings(RationalEngine().basis(ideal)));
    }
}

TEST_CASE("operations divide and factor in the field", "[fields]") {
    const ModularEngine engine;
    const Ideal ideal = parse_ideal("variables: x, y\nalgebraic: i^2 + 1\nx^2 + y^2");
    const auto of = [&](const char* text) { return parse_polynomial(ideal.ring(), text); };
    CHECK(strings(quotient(engine, ideal, of("i*x + y"))) == Strings{"x + i*y"});
    CHECK(strings(saturate(engine, ideal, of("x + i*y"))) == Strings{"x - i*y"});
    CHECK(decompose(engine, ideal).components.size() == 2);
    CHECK(resultant(of("x^2 + 1"), of("x - i*y"), "x").to_string() == "-y^2 + 1");
    const Ideal point(ideal.ring(), {of("x^2 - i"), of("y - i*x")});
    CHECK(minimal_polynomial(engine, point, of("y")).value.to_string() == "t^2 + i");
    CHECK(u_resultant(engine, point).value.to_string() == "u0^2 - i*u1^2 + 2*u1*u2 + i*u2^2");
    CHECK(cofactors(engine, point, {of("x*y + 1")}).value[0].has_value());
    CHECK(!verify(engine, point, Ideal(ideal.ring(), {of("y - i*x"), of("y^2 - i")})).accepted);
    CHECK(verify(engine, point, Ideal(ideal.ring(), {of("y - i*x"), of("i*y^2 - 1")})).accepted);
    CHECK(reduced_system(Ideal(ideal.ring(), {of("x^2 + 1"), of("x - i")}), {"x"})[1]
              .generators()
              .empty());
    CHECK(strings(intersect(engine, parse_ideal("x - sqrt(2)*sqrt(3)"),
                            parse_ideal("x + sqrt(6)"))) == Strings{"x^2 - 6"});
}

TEST_CASE("the points of GF(p^k) are those that trial finds", "[fields]") {
    Random random(67);
    for (int round = 0; round < rounds(4); ++round) {
        const Ideal some = ideal_over(random, "characteristic: 2\nalgebraic: g^2 + g + 1", "g", 2);
        std::vector<Polynomial> generators = some.generators();
        std::vector<Polynomial> x;
        for (const char* name : {"x0", "x1", "x2"}) {
            x.push_back(Polynomial::variable(some.ring(), name));
            generators.push_back((x.back().pow(4) + x.back()) * (x.back().pow(3) + x.back() + 1));
        }
        const Ideal ideal(some.ring(), generators);
        const Polynomial g = Polynomial::variable(ideal.ring(), "g");
        std::vector<Strings> expected;
        for (int k = 0; k < 64; ++k) {
            std::vector<Polynomial> values;
            std::vector<Polynomial> linear;
            for (const int digit : {k / 16, k / 4 % 4, k % 4}) {
                values.push_back(g * (digit / 2) + digit % 2);
                linear.push_back(x[linear.size()] - values.back());
            }
            if (contains(RationalEngine().basis(Ideal(ideal.ring(), linear)), some)) {
                expected.push_back(strings(values));
            }
        }
        std::vector<Strings> found;
        for (const Point& point : solve(ModularEngine(), ideal).points) {
            found.push_back(strings(point.elements));
        }
        CHECK(found == expected);
    }
}

TEST_CASE("a radical is one number, and a name is each of its values", "[fields]") {
    using Counts = std::pair<std::size_t, std::size_t>;
    for (const auto& [text, counts] : std::vector<std::pair<const char*, Counts>>{
             {"x^2 - sqrt(2)", {2, 2}},
             {"x^2 + sqrt(2)", {2, 0}},
             {"x^3 - 2^(1/3)*x", {3, 3}},
             {"algebraic: w^2 - 2\nx^2 - w", {4, 2}},
             {"algebraic: w^2 - sqrt(2)\nx - w, x > 0", {1, 1}},
             {"(x^2 - 2)*(x - sqrt(-1))", {3, 2}},
             {"x^2 + sqrt(-2)*sqrt(-1), y - x", {2, 2}},
             {"x^2 - 2 - 1e-40*sqrt(-1)", {2, 0}},
             {"x - sqrt(3 + sqrt(2)), x > 2.101", {1, 1}},
             {"x - sqrt(3 + sqrt(2)), x > 2.102", {0, 0}}}) {
        for (const unsigned digits : {1U, 15U}) {
            const Solutions found = solve(ModularEngine(), parse_ideal(text), {.digits = digits});
            INFO(text);
            CHECK(Counts(found.count.value(), found.real_count.value()) == counts);
            CHECK(found.points.size() == counts.first);
        }
    }
    for (const char* text : {"x > sqrt(-1), x = 1", "algebraic: i^2 + 1\nsqrt(x) = i"}) {
        CHECK(contains(refusal([&] { solve(ModularEngine(), parse_ideal(text)); }), "not real"));
    }
}

}  // namespace gbmod::test::fields
