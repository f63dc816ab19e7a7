// Uses each name that this release added.
#include <iostream>

#include <gbmod/gbmod.hpp>

using namespace gbmod;

namespace {

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
    if (!holds) {
        std::cerr << "line " << line << " fails\n";
        ++failures;
    }
}

template <class Action>
bool is_refused(Action action) {
    try {
        action();
    } catch (const InputError&) {
        return true;
    }
    return false;
}

void fields(const Engine& engine) {
    const Ring plain({"x"});
    const Ring gaussian = adjoin(plain, parse_polynomial(Ring({"i"}), "i^2 + 1"));
    expect(gaussian.algebraic() == std::vector<std::string>{"i"});
    expect(definitions(gaussian).at(0).to_string() == "i^2 + 1");
    expect(is_refused([&] { adjoin(plain, parse_polynomial(Ring({"j"}), "j^2 - 1")); }));
    const Ring wider = gaussian.with_variables({"x", "y"}, Order::lex());
    const Polynomial i = Polynomial::variable(wider, "i");
    expect((i * i + 1).is_zero() && i.term(0).exponents == std::vector<std::uint32_t>{0, 0, 1});
    const Basis basis = engine.basis(
        Ideal(wider, {parse_polynomial(wider, "x^2 + y"), parse_polynomial(wider, "x - i")}));
    expect(basis.polynomials().at(0).to_string() == "y - 1");
    expect(gaussian.with_variables({"z"}).order() == Order::grevlex());

    const Polynomial two = root(parse_polynomial(plain, "2"), 2);
    expect(two.to_string() == "sqrt(2)" && (two * two).to_string() == "2");
    expect(parse_polynomial(plain, "sqrt(8)").to_string() == "2*sqrt(2)");

    const Solutions found = solve(
        engine, parse_ideal("x - w - 1", {.characteristic = 3, .header = "algebraic: w^2 + 1\n"}));
    expect(found.points.at(0).elements.at(0).to_string() == "w + 1");
    expect(found.points[0].coordinates.at(0).re == 4);
}

void fractions(const Engine& engine) {
    const Ring ring({"x"});
    const Fraction half = parse_fraction(ring, "1/(x - 1)");
    const Ideal ideal = Ideal::of_fractions(ring, {parse_fraction(ring, "(x^3 - x)/(x - 1)")});
    expect(ideal.poles().size() == 1 && ideal.poles()[0].to_string() == "x - 1");
    expect(engine.basis(ideal).polynomials().at(0).to_string() == "x^2 + x");
    expect(minimal_polynomial(engine, ideal, half).value.to_string() == "2*t^2 + 3*t + 1");
    expect(express(engine, Ideal::of_fractions(ring, {half}), parse_fraction(ring, "x/(x - 1)"))
               .value.value()
               .to_string() == "u1 + 1");

    const Inequality negative{.value = parse_fraction(ring, "-x"), .strict = true};
    const Ideal signed_ideal = ideal.with_inequalities({negative});
    expect(signed_ideal.inequalities().at(0).to_string() == "-x > 0");
    const Solutions found = solve(engine, signed_ideal);
    expect(found.count == 1 && found.points.at(0).coordinates.at(0).exact == -1);
    const Solutions curve = solve(engine, parse_ideal("x - y^2, y >= 0"));
    const auto& [value, strict] = curve.unapplied.at(0).at(0);
    expect(value.to_string() == "y" && !strict);
}

void operations(const Engine& engine) {
    const Ideal ideal = parse_ideal("ring r = 0,(x,y),dp; ideal I = x2 + y2 - 5, xy - 2;");
    const Basis basis = engine.basis(ideal);
    const Basis copy = Basis::restored(basis.ideal(), Status::checked, basis.statistics());
    expect(copy.polynomials() == basis.polynomials() && copy.status() == Status::checked);
    expect(is_refused([&] { Basis::restored(ideal, Status::proved); }));
    const Polynomial cube = parse_polynomial(ideal.ring(), "x^3");
    expect(normal_forms(engine, basis, {cube}).value.at(0).to_string() == "5*x - 2*y");
    expect(contains(engine, basis, ideal.generators()[0]).value &&
           !contains(engine, basis, cube).value);
    const std::vector<Ideal> levels = reduced_system(ideal, {"x"});
    expect(levels.size() == 2 && levels[1].generators().at(0).to_string() == "y^4 - 5*y^2 + 4");
    expect(engine.parametrization(parse_ideal("x^2 - 3", {.characteristic = 101}))
               .denominator.to_string() == "1");
    expect(engine.parametrization(parse_ideal("parameters: a\nx^2 - a")).eliminant.size() == 2);
}

void options() {
    const ModularEngine interpolating({.strategy = {.route = Route::interpolate}});
    const Basis generic =
        interpolating.basis(parse_ideal("parameters: a\norder: lex\na*x - y, x*y - 1"));
    expect(generic.polynomials().at(0).to_string() == "y^2 - a");

    int told = 0;
    const ModularEngine engine({.on_infinite = [&](int dimension, const mpz_class& degree) {
        told += dimension == 1 && degree >= 0 ? 1 : 100;
    }});
    const Ideal line_and_point = parse_ideal("x*(x - 1), x*(y - 2)");
    const Solutions isolated = solve(engine, line_and_point, {.isolated = true});
    expect(isolated.count == 1 && isolated.dimension == 1);
    expect(decompose(engine, line_and_point).components.size() == 2 && told < 100);
}

}  // namespace

int main() {
    fields(ModularEngine());
    fractions(RationalEngine());
    operations(ModularEngine());
    options();
    return failures;
}
