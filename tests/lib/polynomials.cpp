#include "tests/support/catch.hpp"

namespace gbmod::test::polynomials {

TEST_CASE("the ring laws hold, zero included", "[polynomials]") {
    Random random(4);
    for (int round = 0; round < rounds(60); ++round) {
        const Ring ring =
            ring_of(2, random_order(random, 2), round % 3 == 0 ? 7 : 0, Strings(round % 2, "a"));
        const auto any = [&] {
            return random_polynomial(random, ring, {.terms = random.below(4)}) / 6;
        };
        const Polynomial f = any();
        const Polynomial g = any();
        const Polynomial h = any();
        CHECK((f + g) * h == f * h + h * g);
        CHECK((f - f).is_zero());
        CHECK(f.pow(3) == f * f * f);
        CHECK(f.pow(0) == Polynomial(ring, 1));
        CHECK(2 - f * mpq_class(1, 3) == -(f - 6) / 3);
        CHECK(Polynomial::from_terms(ring, f.terms()) == f);
        CHECK(parse_polynomial(ring, f.to_string()) == f);
        CHECK(f.in(ring.with_order(Order::lex())) == f);
    }
}

TEST_CASE("terms are read in descending order", "[polynomials]") {
    const Ring ring({"x", "y"}, Order::lex());
    const Polynomial f =
        Polynomial::variable(ring, "y").pow(3) - Polynomial::variable(ring, "x") / 2;
    CHECK(f.term(0).coefficient == mpq_class(-1, 2));
    CHECK(f.term(1).exponents == std::vector<std::uint32_t>{0, 3});
    CHECK(f.in(Ring({"y", "z", "x"}, {}, 5)).to_string() == "y^3 + 2*x");
}

TEST_CASE("misuse is an InputError", "[polynomials]") {
    const Ring ring({"x", "y"});
    const Polynomial x = Polynomial::variable(ring, "x");
    CHECK_THROWS_AS(x / 0, InputError);
    CHECK_THROWS_AS(x.term(1), InputError);
    CHECK_THROWS_AS(x + Polynomial(Ring({"x"})), InputError);
    CHECK_THROWS_AS(x.in(Ring({"y"})), InputError);
    CHECK_THROWS_AS((x / 7).in(Ring({"x"}, {}, 7)), InputError);
    CHECK_THROWS_AS(x.pow(0x7fffffff) * x, InputError);
    CHECK_THROWS_AS(Polynomial::from_terms(ring, {{1, {1}}}), InputError);
    CHECK_THROWS_AS(Ring({"x", "x"}), InputError);
    CHECK_THROWS_AS(Ring({"x y"}), InputError);
    CHECK_THROWS_AS(Ring({"x"}, {}, 1), InputError);
    CHECK_THROWS_AS(ModularEngine({.primes = {9}}), InputError);
}

TEST_CASE("the families have their known equations", "[polynomials]") {
    const auto equations = [](const char* family, unsigned n) {
        return strings(generate_system(family, n).generators());
    };
    CHECK(equations("katsura", 1) == Strings{"x0 + 2*x1 - 1", "x0^2 + 2*x1^2 - x0"});
    CHECK(equations("cyclic", 3) ==
          Strings{"x1 + x2 + x3", "x1*x2 + x1*x3 + x2*x3", "x1*x2*x3 - 1"});
    CHECK(equations("eco", 3) == Strings{"x1*x2*x3 + x1*x3 - 1", "x2*x3 - 2", "x1 + x2 + 1"});
    CHECK(equations("noon", 2)[0] == "10*x1*x2^2 - 11*x1 + 10");
    CHECK(equations("reimer", 2)[1] == "2*x1^3 - 2*x2^3 - 1");
    CHECK(equations("chandra", 1)[0] == "74383/50000*x1 - 2");
    CHECK(equations("dense", 3) == equations("dense", 3));
    CHECK_THROWS_AS(generate_system("cyclic", 0), InputError);
}

}  // namespace gbmod::test::polynomials
