#include <cmath>

#include "lib/algebraic/values.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::solver {

using Values = std::vector<mpq_class>;

Polynomial variable(const Ring& ring, std::size_t v) {
    return Polynomial::variable(ring, ring.variables()[v]);
}

/// The ideal of a point, with the first generator raised to a power, or squared as a whole.
std::pair<Ideal, std::size_t> fat_point(const Ring& ring, const Values& point, std::uint64_t kind) {
    std::vector<Polynomial> linear;
    for (std::size_t v = 0; v < point.size(); ++v) {
        linear.push_back(variable(ring, v) - point[v]);
    }
    if (kind < 3) {
        linear[0] = linear[0].pow(kind + 1);
        return {Ideal(ring, linear), kind + 1};
    }
    std::vector<Polynomial> products;
    for (const Polynomial& f : linear) {
        for (const Polynomial& g : linear) {
            products.push_back(f * g);
        }
    }
    return {Ideal(ring, products), point.size() + 1};
}

Values exact_values(const Point& point) {
    Values values;
    for (const Coordinate& c : point.coordinates) {
        values.push_back(c.exact.value());
    }
    return values;
}

TEST_CASE("systems built from points give those points back", "[solver]") {
    Random random(31);
    for (int round = 0; round < rounds(24); ++round) {
        const Ring ring = ring_of(2 + random.below(2), {}, round % 6 == 5 ? 101 : 0);
        // On a grid no variable separates, and a fine one makes clusters.
        const mpq_class step = round % 6 == 1 ? mpq_class("1/1000000000000000000000000") : 1;
        std::map<Values, std::size_t> expected;
        Ideal ideal(ring, {Polynomial(ring, 1)});
        for (int k = 0; k < 5; ++k) {
            Values point(ring.variables().size());
            std::ranges::generate(point, [&]() -> mpq_class { return 1 + step * random.below(3); });
            const auto [local, times] = fat_point(ring, point, random.below(2) * random.below(4));
            if (expected.emplace(point, times).second) {
                ideal = intersect(ModularEngine(), ideal, local).ideal();
            }
        }
        INFO(ideal);
        const Solutions found = round % 4 == 0
                                    ? solve(RationalEngine(), ideal)
                                    : solve(ModularEngine({.prove = round % 4 == 1}), ideal);
        std::map<Values, std::size_t> points;
        for (const Point& point : found.points) {
            points[exact_values(point)] = point.multiplicity.value();
        }
        CHECK(points == expected);
        CHECK(found.count == expected.size());
        CHECK(found.decomposition.components.size() == expected.size());
    }
}

bool encloses(const Coordinate& wide, const Coordinate& narrow) {
    const mpq_class re = wide.re - narrow.re;
    const mpq_class im = wide.im - narrow.im;
    const mpq_class reach = wide.radius + narrow.radius;
    return re * re + im * im <= reach * reach;
}

/// Of multiplication by the form, by the QR algorithm. They are its values at the points, each as
/// often as the point's multiplicity.
std::vector<std::complex<double>> eigenvalues(const Basis& basis, const Polynomial& form) {
    constexpr slong precision = 400;
    const auto exact = multiplication_matrix(basis, form);
    detail::BallMatrix matrix(exact.size());
    for (std::size_t k = 0; k < exact.size() * exact.size(); ++k) {
        const std::size_t i = k / exact.size();
        const std::size_t j = k % exact.size();
        if (const Polynomial& entry = exact[i][j].numerator; !entry.is_zero()) {
            acb_set(matrix(i, j), detail::ball_of(entry.term(0).coefficient, precision).get());
        }
    }
    std::vector<detail::Ball> balls(exact.size());
    acb_mat_approx_eig_qr(balls[0].get(), nullptr, nullptr, matrix.get(), nullptr, 0, precision);
    std::vector<std::complex<double>> values(balls.size());
    std::ranges::transform(balls, values.begin(), detail::to_complex);
    return values;
}

TEST_CASE("enclosures agree with eigenvalues and across engines", "[solver]") {
    Random random(37);
    for (int round = 0; round < rounds(16); ++round) {
        const Ring ring = ring_of(2 + round % 2);
        std::vector<Polynomial> generators;
        for (std::size_t v = 0; v < ring.variables().size(); ++v) {
            const Polynomial f =
                variable(ring, v).pow(3 - round % 2) +
                random_polynomial(random, ring, {.terms = 4, .degree = 2U - round % 2});
            generators.push_back(v == 0 && round % 4 == 1 ? f * f : f);
        }
        const Ideal ideal(ring, generators);
        INFO(ideal);
        const Solutions found = solve(ModularEngine(), ideal, {.digits = 12});
        const Solutions eigen =
            solve(ModularEngine(), ideal, {.digits = 40, .method = SolveMethod::eigen});
        CHECK(found.count == eigen.count);
        CHECK(found.real_count == eigen.real_count);
        CHECK(solve(RationalEngine(), ideal, {.real = true}).points.size() == found.real_count);
        Polynomial form(ring);
        for (std::size_t v = 0; v < ring.variables().size(); ++v) {
            form = 7 * form + variable(ring, v);
        }
        const auto values = eigenvalues(ModularEngine().basis(ideal), form);
        mpz_class degree = 0;
        for (const Point& point : found.points) {
            degree += point.multiplicity.value();
            std::complex<double> own;
            for (const Coordinate& c : point.coordinates) {
                own = 7.0 * own + std::complex(c.re.get_d(), c.im.get_d());
            }
            const auto is_near = [&](auto z) { return abs(z - own) < 1e-8 * (1 + abs(own)); };
            CHECK(std::cmp_equal(std::ranges::count_if(values, is_near), *point.multiplicity));
            CHECK(std::ranges::count_if(eigen.points, [&](const Point& other) {
                      return other.real == point.real && other.multiplicity == point.multiplicity &&
                             std::ranges::equal(point.coordinates, other.coordinates, encloses);
                  }) == 1);
        }
        CHECK(degree == invariants(ModularEngine(), ideal).degree);
    }
}

TEST_CASE("close irrational roots are told apart, real or not", "[solver]") {
    for (const auto& [text, real] : {std::pair("(x^2 - 2)^2 - 3e-80", 4U),
                                     {"(x^2 - 2)^2 + 3e-80", 0U},
                                     {"(x^2 + 2)^2 - 3e-80", 0U},
                                     {"x^4 - 3e900", 2U},
                                     {"(x - 1e200)^4 + 3", 0U},
                                     {"(x - 1)^4 + 3e-1200", 0U}}) {
        const Solutions found = solve(ModularEngine(), parse_ideal(text));
        REQUIRE(found.points.size() == 4);
        CHECK(found.real_count == real);
        for (std::size_t i = 1; i < 4; ++i) {
            CHECK(!encloses(found.points[i - 1].coordinates[0], found.points[i].coordinates[0]));
        }
    }
}

TEST_CASE("small polynomials have as many roots as their degrees", "[solver]") {
    Random random(39);
    const Ring ring({"x"});
    for (int round = 0; round < rounds(150); ++round) {
        // At short numbers like these, a value can round to exactly zero.
        Polynomial f =
            round == 0 ? parse_polynomial(ring, "x^3 - 8x^2 + 17x - 8") : Polynomial(ring, 1);
        for (std::uint64_t k = round == 0 ? 0 : 2 + random.below(5); k-- > 0;) {
            f = f * variable(ring, 0) + (static_cast<long>(random.below(41)) - 20);
        }
        INFO(f);
        std::size_t count = 0;
        for (const Point& point :
             solve(ModularEngine(), Ideal(ring, {f}), {.digits = 1U + round % 20}).points) {
            count += point.multiplicity.value();
        }
        CHECK(count == f.term(0).exponents[0]);
    }
}

TEST_CASE("the roots of Chebyshev's polynomials are cosines", "[solver]") {
    const Ring ring({"x"});
    std::vector<Polynomial> t{Polynomial(ring, 1), variable(ring, 0)};
    while (t.size() <= 64) {
        t.push_back(2 * t[1] * t.back() - t[t.size() - 2]);
    }
    const Solutions found = solve(ModularEngine(), Ideal(ring, {t[64]}));
    REQUIRE(found.real_count == 64);
    for (std::size_t k = 0; k < 64; ++k) {
        const double angle = std::acos(-1.0) * (static_cast<double>(k) + 0.5) / 64;
        CHECK(std::abs(found.points[k].coordinates[0].re.get_d() + std::cos(angle)) < 1e-14);
    }
}

/// Each component contains the ideal, their intersection lies in its radical, and none is spare.
void check_cover(const Ideal& ideal, const Decomposition& found) {
    const ModularEngine engine;
    Ideal common(ideal.ring(), {Polynomial(ideal.ring(), 1)});
    for (const Component& component : found.components) {
        const Basis& basis = component.basis.value();
        CHECK(contains(basis, ideal));
        CHECK(invariants(engine, basis.ideal()).dimension == component.dimension);
        CHECK(std::ranges::count_if(found.components, [&](const Component& other) {
                  return contains(basis, other.basis->ideal());
              }) == 1);
        common = intersect(engine, common, Ideal(ideal.ring(), basis.polynomials())).ideal();
    }
    for (const Polynomial& f : common.generators()) {
        CHECK(radical_contains(engine, ideal, f).value);
    }
}

TEST_CASE("components cover exactly the zeros", "[solver]") {
    Random random(41);
    for (int round = 0; round < rounds(40); ++round) {
        const Ring ring =
            ring_of(3, {}, std::array{0, 0, 2, 32003}[round % 4], Strings(round % 5 == 0, "a"));
        // Sums of products hide their factors.
        std::vector<Polynomial> generators;
        while (std::ssize(generators) < 2 + round % 2) {
            generators.push_back(random_polynomial(random, ring, {.terms = 2, .degree = 1}) *
                                 random_polynomial(random, ring, {.terms = 2}));
        }
        generators[0] = generators[0] + generators[1] * variable(ring, 2);
        const Ideal ideal(ring, generators);
        INFO(ideal);
        const Decomposition found = decompose(ModularEngine(), ideal);
        check_cover(ideal, found);
        const Polynomial factor = variable(ring, 0) - variable(ring, 1);
        CHECK(decompose(RationalEngine(), ideal, {.test_factors = {factor}}).components.size() ==
              found.components.size());

        const auto off = std::ranges::count_if(found.components, [&](const Component& component) {
            return !contains(*component.basis, variable(ring, 0));
        });
        CHECK(std::ssize(decompose(ModularEngine(), Ideal(ring, generators, {variable(ring, 0)}))
                             .components) == off);
    }
}

TEST_CASE("components that no factor of a basis shows are found", "[solver]") {
    for (const auto& [text, count] : std::vector<std::pair<const char*, std::size_t>>{
             {"x^2 - 2, y^2 - 2", 2},
             {"x^2 - z^3, y^2 - z", 2},
             {"parameters: a\nx^2 - a, y^2 - a^3", 2},
             {"parameters: a\nx^2 - a, y^2 - a - 1", 1},
             {"characteristic: 2\nx^3 + x + 1, y^3 + y + 1, z^2 + z + 1", 3},
             {"x^2 - 2, (y^2 - 3)^2, z^2 - 6", 2},
             {"variables: x, y\n0", 1},
             {"x, x - 1", 0}}) {
        const Ideal ideal = parse_ideal(text);
        INFO(ideal);
        const Decomposition found = decompose(ModularEngine(), ideal);
        CHECK(found.components.size() == count);
        CHECK(std::ranges::all_of(found.components, &Component::irreducible));
        check_cover(ideal, found);
    }
    // This residue field has no primitive element.
    const Ideal inseparable = parse_ideal("characteristic: 2\nparameters: a, b\nx^2 - a, y^2 - b");
    CHECK(decompose(ModularEngine(), inseparable).components.at(0).irreducible);
}

TEST_CASE("the papers' problems have their known solutions", "[solver]") {
    for (const auto& [name, dimension, components, real] :
         std::vector<std::tuple<const char*, int, std::size_t, std::optional<std::size_t>>>{
             {"czapor-06a", 0, 4, 12},
             {"czapor-12", 0, 5, {}},
             {"czapor-20", 0, 3, 16},
             {"buchberger-6-6", 1, 4, {}},
             {"melenk-cyclohexane", 1, 3, {}},
             {"melenk-edelstein", 0, 3, {}}}) {
        const Solutions found = solve(ModularEngine(), problem(name));
        CHECK(std::tuple(found.dimension, found.decomposition.components.size(),
                         found.real_count) == std::tuple(dimension, components, real));
    }
}

TEST_CASE("symmetries save branches and lose nothing", "[solver]") {
    for (const Ideal& ideal : {generate_system("noon", 3), problem("melenk-cyclohexane"),
                               generate_system("cyclic", 4), parse_ideal("x*y, y*z, z*x")}) {
        const Decomposition found =
            decompose(ModularEngine(), ideal, {.symmetries = evident_symmetries(ideal)});
        check_cover(ideal, found);
    }
    const Ideal cube = parse_ideal("x*y*z*w");
    const auto branches = [&](const Hints& hints) {
        return std::get<std::uint64_t>(
            decompose(ModularEngine(), cube, hints).statistics.at("branches"));
    };
    CHECK(branches({.symmetries = evident_symmetries(cube)}) < branches({}));
    CHECK(contains(
        refusal([] {
            decompose(ModularEngine(), parse_ideal("x - 2y"), {.symmetries = {{{"x", "y"}}}});
        }),
        "does not have the symmetry (x,y)"));
    CHECK(
        decompose(ModularEngine(), parse_ideal("x - 1, x + y - 2"), {.symmetries = {{{"x", "y"}}}})
            .components.size() == 1);
}

TEST_CASE("isolated points are listed beside curves, and signs are respected", "[solver]") {
    const Solutions mixed =
        solve(ModularEngine(), parse_ideal("(x - y)*(x^2 - 2)^2, (x - y)*(y - 1)"));
    REQUIRE(mixed.points.size() == 2);
    CHECK(std::tuple(mixed.dimension, mixed.count.has_value(), mixed.points[0].multiplicity) ==
          std::tuple(1, false, 2));

    const SolveOptions signs{.hints = {.nonnegative = true}};
    const Solutions some = solve(ModularEngine(), parse_ideal("x^2 - 2, y^3 - x^2*y"), signs);
    CHECK(some.count == 2);
    const Solutions corner = solve(ModularEngine(), parse_ideal("x + y^2"), signs);
    REQUIRE(corner.points.size() == 1);
    CHECK(!corner.points[0].multiplicity);
    CHECK(
        decompose(ModularEngine(), parse_ideal("17y*z + 4x*z*t"), signs.hints).components.size() ==
        3);
}

TEST_CASE("signs end a finite branch with parameters", "[solver]") {
    // The real solutions with x, y >= 0 have x = y^2 - 1, for the one root y > 1.
    const Ideal ideal = parse_ideal("parameters: a\nx^2 - x*y - 1, y^2 - x - 1");
    const Solutions found = solve(ModularEngine(), ideal, {.hints = {.nonnegative = true}});
    CHECK(found.points.size() == 1);
}

TEST_CASE("eigenvalues cope with coordinates of unlike sizes", "[solver]") {
    const Ideal ideal = parse_ideal("x^3 - 10^9, z - x^20");
    const Solutions found =
        solve(ModularEngine(), ideal, {.digits = 3, .method = SolveMethod::eigen});
    CHECK(found.real_count == 1);
    CHECK(found.points.at(0).coordinates[0].re == 1000);
}

TEST_CASE("closed forms solve their equations", "[solver]") {
    const Basis basis =
        ModularEngine().basis(parse_ideal("parameters: a\norder: lex\nx*a - y, a*y^2 + 3*y - 1"));
    const std::vector<ClosedForm> forms = closed_forms(basis);
    REQUIRE(forms.size() == 2);
    for (const auto& [name, numerator, radicand, denominator] : forms) {
        CHECK(contains(basis,
                       (Polynomial::variable(basis.ring(), name) * denominator - numerator).pow(2) -
                           radicand));
    }
    CHECK(forms[0].to_string() == "y = (-3 ± sqrt(4*a + 9))/(2*a)");
}

}  // namespace gbmod::test::solver
