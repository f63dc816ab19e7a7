// Interpolated results that are known beforehand, where all or many points of the field are
// unlucky.
#include "tests/support/corners.hpp"

namespace gbmod::test::planted_families {

std::uint64_t corner_prime(Random& random) {
    constexpr std::array<std::uint64_t, 10> primes{0,    2147483647, 2,    7,    997,
                                                   1009, 1009,       1013, 1021, 1201};
    return primes.at(random.below(primes.size()));
}

/// Monic, and zero on all or much of a small prime field.
Polynomial field_equation(Random& random, const Polynomial& x) {
    const auto p = static_cast<std::uint32_t>(x.ring().characteristic());
    switch (p == 0 || p > 2000 ? 4 : random.below(6)) {
        case 0:
            return x.pow(p - 1) - 1;
        case 1:
            return x.pow(p / 2) - 1;
        case 2:
            return x.pow(p + 1) - x * x;
        case 4:
            return x.pow(2 + static_cast<std::uint32_t>(random.below(9))) - x;
        default:
            return x.pow(p) - x;
    }
}

/// In those names, with coefficients from the corners over Q.
Polynomial coefficient_in(Random& random, const Ring& ring, const Strings& names) {
    const Polynomial f =
        random_polynomial(random, Ring(names), {.terms = 1 + random.below(3)}).in(ring);
    return ring.characteristic() == 0 ? f * corner_number(random) + corner_or_zero(random) : f;
}

ModularEngine some_engine(Random& random) {
    return ModularEngine(
        {.seed = random.next(),
         .strategy = {.route = random.below(3) == 0 ? Route::automatic : Route::interpolate}});
}

TEST_CASE("a generic basis is not that of the field's points", "[planted_families]") {
    for (int round = 0; round < rounds(3); ++round) {
        Random random(3000 + round);
        const Strings parameters = random.below(2) == 0 ? Strings{"a"} : Strings{"a", "b"};
        const Ring ring({"x", "y", "z"}, random.below(2) == 0 ? Order::lex() : Order::grevlex(),
                        corner_prime(random), parameters);
        const auto symbol = [&](const char* name) { return Polynomial::variable(ring, name); };
        const auto coefficient = [&] { return coefficient_in(random, ring, parameters); };
        const Polynomial x = symbol("x");
        const Polynomial y = symbol("y");
        const Polynomial z = symbol("z");
        const Polynomial a = symbol("a");
        // The leads are coprime and no tail has one, so this is a reduced basis.
        std::vector<Polynomial> basis{z * z + coefficient() * z + coefficient(),
                                      y + coefficient() * z + coefficient(),
                                      field_equation(random, x)};
        std::vector<Polynomial> hidden = basis;
        switch (random.below(4)) {
            case 0:
                hidden[1] = hidden[1] * field_equation(random, a);
                break;
            case 1:
                basis[1] = hidden[1] = basis[1] + field_equation(random, a);
                break;
            default:
                // x is in the field, and so is not the generic a.
                hidden[1] = hidden[1] * (x - a);
        }
        hidden[0] = hidden[0] + hidden[1] * coefficient();
        const Ideal ideal(ring, hidden);
        INFO("round " << round << '\n' << ideal);
        const Basis expected = RationalEngine().basis(Ideal(ring, basis));
        const ModularEngine engine = some_engine(random);
        REQUIRE(strings(engine.basis(ideal)) == strings(expected));
        REQUIRE(invariants(engine, ideal).degree == standard_monomials(expected).size());
    }
}

TEST_CASE("an eliminant keeps the factors that vanish on the field", "[planted_families]") {
    for (int round = 0; round < rounds(3); ++round) {
        Random random(4000 + round);
        const bool turned = random.below(2) == 0;
        const Ring ring({"t", turned ? "z" : "y", turned ? "y" : "z"}, {}, corner_prime(random));
        const Polynomial t = Polynomial::variable(ring, "t");
        const Polynomial y = Polynomial::variable(ring, "y");
        const Polynomial z = Polynomial::variable(ring, "z");
        // The union of some lines, and a curve that has none of them.
        const Polynomial lines = field_equation(random, z);
        const Polynomial curve =
            y.pow(1 + static_cast<std::uint32_t>(random.below(2))) +
            (random.below(2) == 0 ? y * 0 : coefficient_in(random, ring, {"z"}));
        const Ideal ideal(ring, {t * t - t, t * lines + (1 - t) * curve});
        INFO("round " << round << '\n' << ideal);
        const Basis found = eliminate(some_engine(random), ideal, {"t"});
        REQUIRE(strings(found) ==
                strings(RationalEngine().basis(Ideal(found.ring(), {lines * curve}))));
    }
}

TEST_CASE("no point of the field need be lucky", "[planted_families]") {
    const ModularEngine engine({.strategy = {.route = Route::interpolate}});
    CHECK(strings(engine.basis(
              parse_ideal("parameters: a\ncharacteristic: 10007\nx*y - a*y, x^10007 - x"))) ==
          Strings{"y", "x^10007 + 10006*x"});
    CHECK(strings(eliminate(
              engine, parse_ideal("characteristic: 1009\nt^2 - t, t*(z^1009 - z) + (1 - t)*y"),
              {"t"})) == Strings{"y*z^1009 + 1008*y*z"});
}

}  // namespace gbmod::test::planted_families
