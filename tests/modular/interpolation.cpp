#include "lib/polynomial/unwrap.hpp"
#include "modular/interpolate/interpolate.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::interpolation {

using namespace detail;

Image image_at(const Ideal& ideal, std::uint64_t prime) {
    const System system = system_of(ideal);
    return image_of(system, layout_of(system), prime).value();
}

/// The input made monic, so that the interpolation of primitive polynomials must give them back.
std::optional<Image> monic(const Image& input, Run& run, Replay* replay) {
    const Replay scale = [](const Image& image, Run& /*run*/) {
        Image scaled = image;
        const std::vector<std::size_t> starts = starts_of(*image.layout);
        for (std::size_t i = 0; i + 1 < starts.size(); ++i) {
            const std::uint64_t inverse = n_invmod(image.residues[starts[i]], image.prime);
            for (std::size_t j = starts[i]; j < starts[i + 1]; ++j) {
                scaled.residues[j] = n_mulmod2(image.residues[j], inverse, image.prime);
            }
        }
        return scaled;
    };
    if (replay != nullptr) {
        *replay = scale;
    }
    return scale(input, run);
}

struct Bench {
    explicit Bench(std::uint64_t seed, unsigned threads = 1)
        : run{monitor, meter, choose_kernel(), Random(seed), threads} {}

    [[nodiscard]] std::uint64_t points() const {
        return std::get<std::uint64_t>(monitor.statistics().at("points"));
    }

    Monitor monitor{{}};
    Meter meter{monitor};
    Run run;
};

Strings names(std::size_t count) {
    Strings list;
    while (list.size() < count) {
        list.push_back("a" + std::to_string(list.size()));
    }
    return list;
}

/// Primitive polynomials in x0, some of which share their leading coefficient.
Ideal random_fractions(Random& random, std::size_t parameters, const Shape& shape) {
    const Ring ring = ring_of(1, {}, 0, names(parameters));
    const Ring inner(ring.parameters());
    std::vector<Polynomial> list;
    Polynomial lead(ring, 1);
    for (std::size_t count = 1 + random.below(3); list.size() < count;) {
        lead = random.below(2) == 0 ? lead : random_polynomial(random, inner, shape).in(ring);
        Polynomial f = lead.is_zero() ? Polynomial(ring, 1) : lead;
        for (std::size_t terms = random.below(12); terms > 0; --terms) {
            f = f * Polynomial::variable(ring, "x0") +
                random_polynomial(random, inner, shape).in(ring);
        }
        list.push_back(RationalEngine().basis(Ideal(ring, {f})).polynomials()[0]);
    }
    return {ring, list};
}

TEST_CASE("rational functions come back, learnt and replayed", "[interpolation]") {
    Random random(31);
    const std::vector<std::uint64_t> primes{32003, 1000000007, 2147483647, 18446744073709551557U};
    for (int round = 0; round < rounds(40); ++round) {
        const std::size_t parameters = 1 + random.below(round % 2 == 0 ? 3 : 12);
        const Ideal ideal = random_fractions(random, parameters,
                                             {.terms = 1 + random.below(20),
                                              .degree = 1 + static_cast<unsigned>(random.below(7)),
                                              .homogeneous = round % 3 == 0});
        INFO(ideal);
        Bench bench(random.next(), 1 + round % 2);
        const Image first = image_at(ideal, primes[round % 4]);
        Replay replay;
        const auto learnt = interpolate(first, parameters, monic, true, bench.run, &replay);
        REQUIRE(learnt);
        CHECK(system_of(*learnt) == system_of(first));
        const Image second = image_at(ideal, primes[1 + round % 3]);
        const auto replayed = replay(second, bench.run);
        REQUIRE(replayed);
        CHECK(system_of(*replayed) == system_of(second));
    }
}

TEST_CASE("a replay takes about as many points as a coefficient has terms", "[interpolation]") {
    Random random(32);
    const Ring ring = ring_of(1, {}, 0, {"a", "b", "c"});
    Polynomial f(ring);
    for (int k = 0; k < 12; ++k) {
        const Polynomial linear = parse_polynomial(
            ring, "a + " + std::to_string(2 + random.below(999)) + "*b + " +
                      std::to_string(2 + random.below(999)) + "*c + " + std::to_string(2 + k));
        f = f * Polynomial::variable(ring, "x0") + linear.pow(10);
    }
    const Image image = image_at(Ideal(ring, {f}), 1000000007);
    Bench learning(1);
    Bench replaying(2);
    Replay replay;
    REQUIRE(interpolate(image, 3, monic, true, learning.run, &replay));
    REQUIRE(replay(image, replaying.run));
    // Each has 286 terms, on 66 lines.
    CHECK(replaying.points() < 400);
}

TEST_CASE("a line of high degree is fitted", "[interpolation]") {
    const Ideal ideal = parse_ideal("parameters: a\n((a + 2)^300 + 1)*x + (a - 3)^280");
    Bench bench(3);
    const Image image = image_at(ideal, 1000000007);
    CHECK(system_of(interpolate(image, 1, monic, true, bench.run, nullptr).value()) ==
          system_of(image));
}

TEST_CASE("unlucky points are passed over, the first one too", "[interpolation]") {
    Random random(33);
    for (int round = 0; round < rounds(12); ++round) {
        const Ideal ideal = random_fractions(random, 1 + round % 3, {.terms = 9, .degree = 5});
        INFO(ideal);
        // The first point has a smaller result, and about one in forty has none.
        int calls = 0;
        const SampleMethod moody = [&](const Image& input, Run& run, Replay* /*replay*/) {
            std::uint64_t sum = 0;
            for (const std::uint64_t residue : input.residues) {
                sum += residue;
            }
            if (calls++ == 0) {
                return monic(image_at(parse_ideal("x0^99 + 1"), input.prime), run, nullptr);
            }
            return calls > 2 && Random(sum).below(40) == 0 ? std::nullopt
                                                           : monic(input, run, nullptr);
        };
        if (total_degree(system_of(ideal)[0]) < 2) {
            continue;
        }
        Bench bench(random.next());
        const Image image = image_at(ideal, 32003);
        const auto found =
            interpolate(image, ideal.ring().parameters().size(), moody, true, bench.run, nullptr);
        REQUIRE(found);
        CHECK(system_of(*found) == system_of(image));
    }
}

TEST_CASE("a replay notices what an unlucky prime hid", "[interpolation]") {
    for (const char* text : {"(a + b)*x + 32003*a*b + b^2 + 1", "(a + 1)*x + (a + 32004)*b",
                             "(a^3 + 2)*x + a^2 + 32003*a^3 + b"}) {
        const Ideal ideal = parse_ideal(std::string("parameters: a, b\n") + text);
        Bench bench(4);
        Replay replay;
        REQUIRE(interpolate(image_at(ideal, 32003), 2, monic, true, bench.run, &replay));
        CHECK(!replay(image_at(ideal, 1000000007), bench.run));
    }
}

TEST_CASE("a prime with too few points gives nothing", "[interpolation]") {
    Bench bench(5);
    const Ideal ideal = parse_ideal("parameters: a\n(a^20 + a + 1)*x + a^19 + 3");
    CHECK(!interpolate(image_at(ideal, 31), 1, monic, true, bench.run, nullptr));
}

}  // namespace gbmod::test::interpolation
