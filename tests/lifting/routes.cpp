#include "lib/polynomial/unwrap.hpp"
#include "solver/finite/parametrization.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::routes {

TEST_CASE("each kind of system takes its route, to the rational engine's basis", "[routes]") {
    const std::vector<std::pair<Ideal, std::string>> cases{
        {generate_system("katsura", 3), "parametrization"},
        {generate_system("noon", 3), "fglm"},
        {parse_ideal("(x - y^2)^2, y^3*(y - 1) + x - y^2"), "fglm"},
        {generate_system("cyclic", 4), "hilbert"}};
    for (const auto& [ideal, route] : cases) {
        const Strings expected = strings(RationalEngine().basis(ideal, Order::lex()));
        for (const bool prove : {false, true}) {
            const ModularEngine engine({.prove = prove, .strategy = {.route = Route::convert}});
            const Basis basis = engine.basis(ideal, Order::lex());
            CHECK(statistic<std::string>(basis, "route") == route);
            CHECK(strings(basis) == expected);
        }
    }
}

TEST_CASE("nearly triangular input goes directly, whatever its degrees", "[routes]") {
    const Ideal ideal = parse_ideal("order: lex\na - b^37, b + c^53, c - d^59");
    const Basis basis = ModularEngine().basis(ideal);
    CHECK(statistic<std::string>(basis, "route") == "direct");
    CHECK(strings(basis) == Strings{"c - d^59", "b + d^3127", "a + d^115699"});
    CHECK(strings(RationalEngine().basis(ideal)) == strings(basis));
}

TEST_CASE("degrees reach the limit, and are refused past it", "[routes]") {
    const Ideal within = parse_ideal("order: lex\nx - y^2, y - z^1073741823");
    const Ideal beyond = parse_ideal("order: lex\nx - y^3, y - z^1073741823");
    const Strings expected{"y - z^1073741823", "x - z^2147483646"};
    CHECK(strings(ModularEngine().basis(within)) == expected);
    CHECK(strings(RationalEngine().basis(within)) == expected);
    const EngineOptions direct{.strategy = {.route = Route::direct}};
    CHECK_THROWS_AS(ModularEngine(direct).basis(beyond), InputError);
    CHECK_THROWS_AS(RationalEngine(direct).basis(beyond), InputError);
}

TEST_CASE("a proof avoids the tall polynomials of a direct lex computation", "[routes]") {
    const Basis basis = ModularEngine({.prove = true}).basis(problem("czapor-05c"));
    CHECK(statistic<std::string>(basis, "route") == "parametrization");
    CHECK(strings(basis) == strings(ModularEngine().basis(problem("czapor-05c"))));
}

TEST_CASE("high degrees are proved by normal forms, not by substitution", "[routes]") {
    const ModularEngine engine({.prove = true, .strategy = {.route = Route::convert}});
    const Basis basis = engine.basis(parse_ideal("order: lex\nx - y^2, y^90 - 2"));
    CHECK(contains(statistic<std::string>(basis, "proof"), "normal forms"));
    CHECK(strings(basis) == Strings{"y^90 - 2", "x - y^2"});
}

TEST_CASE("converting a basis gives the basis in the other order", "[routes]") {
    Random random(10);
    for (int round = 0; round < rounds(60); ++round) {
        const Ideal ideal = varied_ideal(random, round % 4 == 0 ? 5 : 0);
        const Order other = random_order(random, ideal.ring().variables().size());
        INFO(ideal << "to " << other.to_string());
        const ModularEngine engine({.seed = round, .prove = round % 2 == 0});
        const Strings expected = strings(RationalEngine().basis(ideal, other));
        CHECK(strings(engine.convert(engine.basis(ideal), other)) == expected);
        CHECK(strings(RationalEngine().convert(engine.basis(ideal), other)) == expected);
    }
}

TEST_CASE("a parametrization has each solution once", "[routes]") {
    const std::vector<std::pair<std::string, long>> cases{{"x^2 + y^2 - 5, x*y - 2", 4},
                                                          {"x^3 - x, y^3 - y", 9},
                                                          {"x^2*(x - 1), x*y, y^2", 2},
                                                          {"x - 2, 3*y", 1},
                                                          {"x, x - 1", 0}};
    for (const auto& [text, solutions] : cases) {
        const Ideal ideal = parse_ideal(text);
        const Parametrization found = ModularEngine({.prove = true}).parametrization(ideal);
        const Parametrization exact = RationalEngine().parametrization(ideal);
        CHECK(found.status == Status::proved);
        CHECK(found.form == exact.form);
        CHECK(found.eliminant == exact.eliminant);
        CHECK(strings(found.numerators) == strings(exact.numerators));
        const auto points = detail::in_integers(found);
        CHECK(points.eliminant.degree() == solutions);
        for (const Polynomial& f : ideal.generators()) {
            CHECK(points.eliminant.divides(points.substitute(detail::numerator_of(f))));
        }
    }
    CHECK_THROWS_AS(ModularEngine().parametrization(parse_ideal("x*y")), InputError);
}

TEST_CASE("modulo p, a parametrization gives the points that the solver finds", "[routes]") {
    for (const std::string text : {"x^2 + y^2 - 5, x*y - 2", "x^3 - x, y^3 - y", "x - 2, 3*y",
                                   "x^2*(x - 1), x*y, y^2", "x^101 - 1, y^2", "x, x - 1"}) {
        const Ideal ideal = parse_ideal(text, {.characteristic = 101});
        const Parametrization found = ModularEngine().parametrization(ideal);
        const Ring both = ideal.ring().with_variables({"t", "x", "y"});
        const auto variable = [&](const std::string& name) {
            return Polynomial::variable(both, name);
        };
        std::vector<Polynomial> graph{found.eliminant, found.form.in(both)-variable("t")};
        for (std::size_t v = 0; v < found.numerators.size(); ++v) {
            graph.push_back(variable(ideal.ring().variables()[v]) - found.numerators[v].in(both));
        }
        const Basis points = RationalEngine().basis(Ideal(both, graph));
        CHECK(gbmod::contains(points, ideal));
        CHECK(standard_monomials(points).size() == solve(ModularEngine(), ideal).count);
    }
    CHECK(contains(refusal([] {
                       return ModularEngine().parametrization(
                           parse_ideal("x^2 + x, y^2 + y", {.characteristic = 2}));
                   }),
                   "too small"));
}

TEST_CASE("a lex basis that comes back as input is converted", "[routes]") {
    for (const auto& [family, size] : {std::pair("katsura", 4), {"cyclic", 5}, {"noon", 3}}) {
        for (const bool prove : {false, true}) {
            const ModularEngine engine({.prove = prove});
            const Ideal ideal = generate_system(family, size);
            const Ideal lex = engine.basis(ideal, Order::lex()).ideal();
            const Basis back = engine.basis(lex, Order::grevlex());
            CHECK(strings(back) == strings(engine.basis(ideal)));
            CHECK(statistic<std::string>(back, "route") == "fglm");
            CHECK((back.status() == Status::proved) == prove);

            // The same monomials, and perhaps no basis.
            std::vector<Polynomial> changed = lex.generators();
            changed.back() = changed.back() + Polynomial(lex.ring(), 1);
            const Ideal other = Ideal(lex.ring(), changed).in(ideal.ring());
            CHECK(strings(engine.basis(other)) ==
                  strings(ModularEngine({.strategy = {.route = Route::direct}}).basis(other)));
        }
    }
}

TEST_CASE("a basis is restored from its parts, if they have its form", "[routes]") {
    const Basis basis = ModularEngine().basis(parse_ideal("x^2 + y^2 - 5, 2*x*y - 3"));
    const Basis again = Basis::restored(basis.ideal(), basis.status());
    CHECK(strings(ModularEngine().convert(again, Order::lex())) ==
          strings(RationalEngine().basis(basis.ideal(), Order::lex())));
    for (const char* const text : {"2*x", "x/2", "x, y", "y, 0, x", "-x", "1/x"}) {
        CHECK_THROWS_AS(Basis::restored(parse_ideal(text), Status::checked), InputError);
    }
}

}  // namespace gbmod::test::routes
