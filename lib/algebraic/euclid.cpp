#include "lib/algebraic/euclid.hpp"

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// A remainder, and the multiple of the first operand that it is modulo the second.
struct Combination {
    Polynomial value;
    Polynomial multiplier;
};

void reduce(Combination& f, const Combination& g) {
    const Ring& ring = f.value.ring();
    const Polynomial t = Polynomial::variable(ring, ring.variables()[0]);
    const auto degree = static_cast<Exponent>(degree_of(g.value));
    while (!f.value.is_zero() && degree_of(f.value) >= degree) {
        const auto [power, coefficient] = powers_of(f.value, 0)[0];
        const Polynomial quotient = coefficient * t.pow(power - degree);
        f = {f.value - quotient * g.value, f.multiplier - quotient * g.multiplier};
    }
}

Combination euclid(Combination f, Combination g) {
    while (!g.value.is_zero()) {
        const Polynomial scale = inverse_of(powers_of(g.value, 0)[0].second);
        g = {g.value * scale, g.multiplier * scale};
        reduce(f, g);
        std::swap(f, g);
    }
    return f;
}

}  // namespace

Polynomial inverse_of(const Polynomial& number) {
    const Ring& ring = number.ring();
    const Exponents lead = numerator_of(number).monomials[0].subspan(ring.variables().size());
    const auto latest = std::ranges::find_if(lead, std::identity());
    if (latest == lead.end()) {
        return Polynomial(ring, 1) / number.term(0).coefficient;
    }
    const Polynomial& definition = field_of(ring)[latest - lead.begin()].definition;
    const Ring& line = definition.ring();
    return euclid({definition, Polynomial(line)}, {number.in(line), Polynomial(line, 1)})
        .multiplier.in(ring);
}

Polynomial monic(const Polynomial& f) {
    return f * inverse_of(powers_of(f, 0)[0].second);
}

Polynomial remainder(const Polynomial& f, const Polynomial& g) {
    Combination rest{f, Polynomial(f.ring())};
    reduce(rest, {g, Polynomial(f.ring())});
    return rest.value;
}

Polynomial monic_gcd(const Polynomial& f, const Polynomial& g) {
    return euclid({f, Polynomial(f.ring())}, {g, Polynomial(f.ring())}).value;
}

}  // namespace gbmod::detail
