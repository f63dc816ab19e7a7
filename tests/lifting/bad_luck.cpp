#include "tests/support/catch.hpp"

namespace gbmod::test::bad_luck {

/// With each P standing for the product of the bad primes, and each Q for P + 1.
std::string with_product(const std::string& pattern) {
    std::string text;
    for (const char c : pattern) {
        text += c == 'P' ? bad_product()
                         : (c == 'Q' ? mpz_class(mpz_class(bad_product()) + 1).get_str()
                                     : std::string(1, c));
    }
    return text;
}

TEST_CASE("every kind of unlucky prime is survived", "[bad_luck]") {
    const std::vector<std::pair<std::string, Strings>> cases{
        {"P*x - 1, y - 1/P", {"P*y - 1", "P*x - 1"}},            // it divides the input
        {"x - Q, x - 1", {"1"}},                                 // a false solution
        {"x + y, x + Q*y - 1", {"P*y - 1", "P*x + 1"}},          // a false unit ideal
        {"y - Q*x, x*y - x^2 - x", {"Q*x - y", "P*y^2 - Q*y"}},  // a lost solution
        {"x - Q", {"x - Q"}},                                    // a long number looks short
        {"x^2 + Q*y, x^2 + y + z", {"P*y - z", "P*x^2 + Q*z"}},
        {"x^2 + P*y + 1, y^2 - 3", {"y^2 - 3", "x^2 + P*y + 1"}},  // a tail term vanishes
        {"(P*x - 1)*x + (P*x - 1)*x^2, (P*x - 1)*(x + P) + (P*x - 1)*x^2", {"P*x - 1"}}};
    for (const auto& [input, output] : cases) {
        const Ideal ideal = parse_ideal(with_product(input));
        Strings expected;
        std::ranges::transform(output, std::back_inserter(expected), with_product);
        INFO(input);
        CHECK(strings(RationalEngine().basis(ideal)) == expected);
        for (const bool prove : {false, true}) {
            CHECK(strings(ModularEngine({.seed = 1, .primes = bad_primes(), .prove = prove})
                              .basis(ideal)) == expected);
        }
    }
}

TEST_CASE("a wrong image with the right leads does not stop the lifting", "[bad_luck]") {
    // Modulo 7 the solution 1/7 is lost, and a false one appears at 0.
    const Ideal ideal = parse_ideal("x*(x + 8)*(7*x - 1) - x^2*(7*x - 1), (x + 7)*(7*x - 1)");
    CHECK(strings(ModularEngine({.primes = {1000003, 7, 11}}).basis(ideal)) == Strings{"7*x - 1"});
}

TEST_CASE("the given primes are really used, and the bad ones discarded", "[bad_luck]") {
    const Basis basis = ModularEngine({.primes = bad_primes()})
                            .basis(parse_ideal(with_product("x + y, x + Q*y - 1")));
    CHECK(statistic<std::uint64_t>(basis, "primes_discarded") >= bad_primes().size());
    CHECK(basis.status() == Status::checked);
}

}  // namespace gbmod::test::bad_luck
