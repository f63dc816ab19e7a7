// Systems large enough to take each form of matrix, and each way of sparing rows.
#include <fmt/format.h>

#include "tests/support/catch.hpp"

namespace gbmod::test::shapes {

/// Another criterion spares no rows, and a proof takes no sketch.
void check_against_plain_runs(const Ideal& ideal, int round) {
    INFO(ideal);
    const Basis basis = ModularEngine({.seed = round}).basis(ideal);
    CHECK(basis.polynomials() ==
          ModularEngine(
              {.threads = 1, .prove = true, .strategy = {.criteria = Criteria::minimal_syzygies}})
              .basis(ideal)
              .polynomials());
    if (ideal.ring().characteristic() != 0) {
        CHECK(basis.polynomials() == RationalEngine().basis(ideal).polynomials());
    }
}

TEST_CASE("sparse systems in many variables", "[shapes]") {
    Random random(43);
    const std::array<std::uint64_t, 4> fields{0, 2, 101, 2305843009213693951};
    for (int round = 0; round < rounds(8); ++round) {
        const Ring ring = ring_of(8 + random.below(round % 3 == 0 ? 70 : 6), {}, fields[round % 4]);
        check_against_plain_runs(
            random_ideal(random, ring, 9, {.terms = 2, .degree = 2, .homogeneous = round % 8 < 4}),
            round);
    }
}

TEST_CASE("a batch that is split by multidegree gives the same basis", "[shapes]") {
    std::string minors = "0";
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 10; ++j) {
            const auto x = [&](int down, int right) {
                return "x" + std::to_string(11 * (i + down) + j + right + 10);
            };
            minors += ", " + x(0, 0) + '*' + x(1, 1) + " - 2*" + x(0, 1) + '*' + x(1, 0);
        }
    }
    const Ideal ideal = parse_ideal(minors);
    const Basis whole = ModularEngine({.strategy = {.selection = Selection::normal}}).basis(ideal);
    const Basis split = ModularEngine().basis(ideal);
    CHECK(split.polynomials() == whole.polynomials());
    CHECK(statistic<std::uint64_t>(split, "largest_matrix_entries") <
          statistic<std::uint64_t>(whole, "largest_matrix_entries"));
}

TEST_CASE("the parts of a batch are reduced side by side", "[shapes][threads]") {
    // The minors are a basis, with thousands of pairs. The sequence is not regular from the start.
    std::string list = "characteristic: 101\nu, 2*u";
    for (int j = 0; j < 26; ++j) {
        for (int i = 0; i < j; ++i) {
            list += fmt::format(", x{0}*y{1} - x{1}*y{0}", i, j);
        }
    }
    const Basis split = ModularEngine({.threads = 2}).basis(parse_ideal(list));
    CHECK(split.polynomials().size() == 1 + 26 * 25 / 2);
    // The whole batch has 31,200.
    CHECK(statistic<std::uint64_t>(split, "largest_matrix_entries") < 20'000);
}

TEST_CASE("regular sequences, and those that stop being regular", "[shapes][threads]") {
    Random random(44);
    const std::array<std::uint64_t, 4> fields{0, 3, 7, 9223372036854775783};
    for (int round = 0; round < rounds(8); ++round) {
        const Ring ring = ring_of(5, round % 3 == 0 ? Order::grlex() : Order(), fields[round % 4]);
        check_against_plain_runs(random_ideal(random, ring, 4 + random.below(3),
                                              {.terms = 3 + random.below(25), .coefficients = 2}),
                                 round);
    }
    const Basis basis = ModularEngine().basis(generate_system("katsura", 6));
    CHECK(statistic<std::uint64_t>(basis, "pairs_hilbert") >
          10 * statistic<std::uint64_t>(basis, "zero_reductions"));
}

TEST_CASE("quadratic equations in bits keep a planted solution", "[shapes]") {
    Random random(45);
    for (int round = 0; round < rounds(3); ++round) {
        const Ring ring = ring_of(8, {}, 2);
        std::vector<Polynomial> equations;
        std::vector<Polynomial> point;
        for (const std::string& name : ring.variables()) {
            const Polynomial x = Polynomial::variable(ring, name);
            equations.push_back(x * x - x);
            point.push_back(x - random.below(2));
        }
        const Basis planted = RationalEngine().basis(Ideal(ring, point));
        for (int i = 0; i < 6; ++i) {
            const Polynomial f = random_polynomial(random, ring, {.terms = 40});
            equations.push_back(f - normal_forms(planted, {f})[0].numerator);
        }
        check_against_plain_runs(Ideal(ring, equations), round);
        CHECK(gbmod::contains(planted, ModularEngine().basis(Ideal(ring, equations)).ideal()));
    }
}

}  // namespace gbmod::test::shapes
