#include "tests/support/catch.hpp"

namespace gbmod::test::verdicts {

std::string reason(const std::string& system, const std::string& list) {
    const Ideal ideal = parse_ideal(system);
    const Ideal candidate = parse_ideal(list, {.defaults = ideal.ring()});
    const Verdict verdict = verify(ModularEngine(), ideal, candidate);
    CHECK(verify(RationalEngine(), ideal, candidate).reason == verdict.reason);
    CHECK(verdict.accepted == verdict.reason.empty());
    return verdict.reason;
}

TEST_CASE("a no comes with its reason", "[verify]") {
    const std::string system = "x^2 - y, x*y - 1";
    CHECK(reason(system, "2*x^2 - 2*y, 0, x*y - 1 + y^2 - x, y^2/3 - x/3, x^3 - 1").empty());
    CHECK(reason(system, "order: lex\nx - y^2, y^3 - 1").empty());
    CHECK(reason(system, "variables: y, x\norder: lex\ny - x^2, x^3 - 1").empty());
    CHECK(reason(system, "1") == "element 1 (with lead 1) is not in the ideal");
    CHECK(reason(system, "x^2 - y") == "generator 2 (with lead x*y) does not reduce to zero");
    CHECK(reason(system, "[]") == "generator 1 (with lead x^2) does not reduce to zero");
    CHECK(reason(system, "0, x^2 - y, x*y - 1") ==
          "the S-polynomial of elements 2 (with lead x^2) and 3 (with lead x*y) does not reduce to "
          "zero");
    CHECK(reason("parameters: a\na*x - a^2", "x - a").empty());
    CHECK(reason("characteristic: 2\nx^2 + 1", "(x + 1)^2").empty());
    CHECK_THROWS_AS(reason(system, "characteristic: 7\nx"), InputError);
}

TEST_CASE("a list in the ideal is accepted when it has all the leads", "[verify]") {
    Random random(18);
    for (int round = 0; round < rounds(40); ++round) {
        const Ideal ideal = varied_ideal(random);
        std::vector<Polynomial> list = RationalEngine().basis(ideal).polynomials();
        if (list.size() < 2) {
            continue;
        }
        INFO(ideal);
        list.back() = list.back() * 3 + list[0];
        list.push_back(list[1] * random_polynomial(random, ideal.ring()));
        CHECK(verify(ModularEngine(), ideal, Ideal(ideal.ring(), list)).accepted);
        list.erase(list.begin());
        CHECK(contains(verify(ModularEngine(), ideal, Ideal(ideal.ring(), list)).reason,
                       "does not reduce"));
    }
}

}  // namespace gbmod::test::verdicts
