// Uses each public name once.
#include <filesystem>
#include <iostream>
#include <source_location>
#include <sstream>

#include <gbmod/gbmod.hpp>

namespace {

using namespace gbmod;

int failures = 0;

void expect(bool holds, std::source_location place = std::source_location::current()) {
    if (!holds) {
        std::cerr << "failed at line " << place.line() << '\n';
        ++failures;
    }
}

class OneWorker final : public Workers {
public:
    [[nodiscard]] std::size_t size() const override { return 1; }
    std::string ask(std::size_t /*worker*/, std::string_view request) override {
        return worker_.answer(request);
    }

private:
    Worker worker_;
};

void values() {
    const Order order = Order::blocks({Order::grevlex(1), Order::weighted({2})});
    const Ring ring({"x", "y"}, order, 0, {"a"});
    expect(Order::parse(order.to_string()) == ring.order() && ring.characteristic() == 0);
    expect(ring.with_order(Order::grlex()).variables().size() == 1 + ring.parameters().size());
    const Polynomial x = Polynomial::variable(ring, "x");
    const Polynomial f = (2 * x + 1).pow(2) / 4 - x * x - (1 - x) + -x * 2 - 1;
    expect(f == parse_polynomial(ring, "-7/4") && f.size() == 1 && !f.is_zero());
    expect(Polynomial::from_terms(ring, f.terms()).in(ring).ring() == ring);
    const auto [coefficient, exponents] = x.term(0);
    expect(coefficient == 1 && exponents.size() == 3);
    expect(Fraction{x, Polynomial(ring, 1)}.to_string() == "x");
    expect(Ideal(ring, {}).generators().empty() && Ideal(ring, {x}, {x}).nonzero().size() == 1);
    expect(reorder_variables(Ideal(ring, {x})).ring().variables()[0] == "y");
    expect(generate_system("dense", 2, {.degree = 3, .seed = 4}).generators().size() == 2);
    expect(!available_kernels().empty() && !std::string(version).empty());
    try {
        parse_ideal("x +",
                    {.source = "f", .order = Order::lex(), .characteristic = 5, .defaults = ring});
        expect(false);
    } catch (const ParseError& error) {
        expect(error.line() == 1 && error.column() == 3);
    }
}

void engines(const Ideal& ideal, const std::string& checkpoint) {
    const std::stop_source source;
    const ModularEngine engine(
        {.threads = 2,
         .seed = 1,
         .primes = {1000003},
         .prove = true,
         .strategy = {Route::convert, Criteria::buchberger, Selection::sugar, Upkeep::keep,
                      Reduction::monic, Reducer::ascending},
         .progress = [](const Progress& now) { expect(!now.phase.empty() && now.lifted <= 1); },
         .stop = source.get_token(),
         .checkpoint = std::make_shared<Checkpoint>(checkpoint, "released"),
         .workers = std::make_shared<OneWorker>()});
    const Basis lex = engine.convert(engine.basis(ideal), Order::lex());
    expect(lex.polynomials() == RationalEngine().basis(ideal, lex.order()).polynomials());
    expect(to_string(lex.status()) == "proved" && lex.statistics().contains("route"));
    expect(engine.options().prove && leading_factors(lex).empty());
    const auto [form, eliminant, denominator, numerators, status] = engine.parametrization(ideal);
    expect(eliminant.to_string() == "t^4 - 5*t^2 + 4" && status == Status::proved);
    const auto [accepted, reason, statistics] = verify(engine, ideal, lex.ideal());
    expect(accepted && reason.empty());
    std::ostringstream text;
    text << lex.ideal() << lex << form;
    write(
        text, lex,
        {.format = Format::singular, .monic = true, .statistics = true, .threads = 1, .stop = {}});
    write(text, ideal, {Format::json});
    write(text, Verdict{true});
    expect(text.str().starts_with("variables: x, y\norder: lex\ny^4 - 5*y^2 + 4,\n"));
    expect(closed_forms(lex).at(0).to_string() == "x = (-y^3 + 5*y)/2");
    source.request_stop();
    try {
        expect(engine.basis(ideal).polynomials().empty());
    } catch (const Cancelled&) {
        std::filesystem::remove(checkpoint);
    }
}

void operations(const Engine& engine, const Ideal& ideal) {
    const Basis basis = engine.basis(ideal);
    const Polynomial x = Polynomial::variable(ideal.ring(), "x");
    const Polynomial& f = ideal.generators()[0];
    const auto [numerator, denominator] = normal_forms(basis, {f})[0];
    expect(numerator.is_zero() && contains(basis, f) && contains(basis, ideal) &&
           congruent(basis, f + x, x));
    const auto [member, status] = radical_contains(engine, ideal, x);
    expect(!member && is_finite(engine, ideal).value);
    const auto [multipliers, scale] = cofactors(engine, ideal, {f}).value[0].value();
    expect(multipliers.size() == 2 && syzygies(engine, ideal).value.size() == 1);
    const auto [dimension, degree, independent, series, poles, polynomial, trust] =
        invariants(engine, ideal);
    expect(dimension == 0 && degree == 4 && standard_monomials(basis).size() == 4);
    expect(multiplication_matrix(basis, x).size() == 4 &&
           u_resultant(engine, ideal).value.size() == 9);
    expect(minimal_polynomial(engine, ideal, x).value.to_string() == "t^4 - 5*t^2 + 4");
    expect(eliminate(engine, ideal, {"x"}).polynomials()[0].to_string() == "y^4 - 5*y^2 + 4");
    expect(
        eliminate_partly(engine, ideal, {"x"}, {.truncate = true, .remove_monomial_factors = true})
            .value.generators()
            .size() == 1);
    expect(pairwise_eliminants(engine, ideal).value.generators().size() == 2);
    expect(same_ideal(saturate(engine, ideal, x), quotient(engine, ideal, x)));
    expect(same_ideal(intersect(engine, ideal, ideal), basis));
    expect(graph(ideal).ring().variables().size() == 4 &&
           relations(engine, ideal).polynomials().empty());
    expect(express(engine, ideal, f).value.value().to_string() == "u1");
    expect(resultant(f, ideal.generators()[1], "x").to_string() == "y^4 - 5*y^2 + 4");
}

void solver(const Engine& engine, const Ideal& ideal) {
    const Hints hints{
        .nonnegative = true, .test_factors = {}, .symmetries = evident_symmetries(ideal)};
    const Solutions all =
        solve(engine, ideal,
              {.hints = hints, .real = true, .digits = 5, .method = SolveMethod::parametrization});
    const auto& [decomposition, dimension, count, real_count, points, certified] = all;
    expect(dimension == 0 && count == 2 && real_count == 2 && certified);
    auto [coordinates, real, multiplicity] = points.at(0);
    const auto& [re, im, radius, exact] = coordinates[0];
    const std::size_t times = multiplicity.value();
    expect(real && times == 1 && exact == 1 && Point{coordinates, real, times}.real);
    const auto [ring, components, status, statistics] = decompose(engine, ideal);
    const auto& [own_dimension, degree, irreducible, basis, parametrization] = components.at(3);
    expect(degree == 1 && irreducible && basis && !parametrization);
    std::ostringstream text;
    write(text, all);
    write(text, decomposition, {.format = Format::json});
    expect(text.str().starts_with("# status: "));
}

}  // namespace

int main() {
    const Ideal ideal = parse_ideal("x^2 + y^2 = 5, x*y = 2");
    values();
    engines(ideal, "released.checkpoint");
    operations(ModularEngine(), ideal);
    solver(RationalEngine(), ideal);
    return failures;
}
