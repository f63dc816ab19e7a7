#include "lib/polynomial/unwrap.hpp"
#include "lifting/stages/recipe.hpp"
#include "modular/convert/fglm.hpp"
#include "modular/f4/trace.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::traces {

using namespace detail;

struct Bench {
    Monitor monitor{{}};
    Meter meter{monitor};
    Run run{monitor, meter, choose_kernel(), Random(8)};
};

Image image(const Ideal& ideal, std::uint64_t prime) {
    const System system = system_of(ideal);
    return image_of(system, layout_of(system), prime).value();
}

Image basis_at(const Image& input, const F4Task& task, Run& run, Replay* replay = nullptr,
               std::optional<Image>* second = nullptr) {
    Learnt learnt =
        learn_f4(input, task, run,
                 {.replay = replay != nullptr, .second = second != nullptr ? &**second : nullptr});
    if (replay != nullptr) {
        *replay = learnt.replay;
    }
    if (second != nullptr) {
        *second = learnt.check;
    }
    return learnt.image;
}

TEST_CASE("a replay gives what a whole run gives, in either field", "[traces]") {
    Bench bench;
    for (const char* family : {"cyclic", "noon", "eco"}) {
        const Ideal ideal = generate_system(family, family == std::string("noon") ? 4 : 5);
        const Ordering graded = ordering_of(ideal.ring());
        const Ordering lex(Order::lex(), graded.variables());
        Replay first;
        Replay second;
        fglm(basis_at(image(ideal, 1000003), {graded}, bench.run, &first), graded, lex, bench.run,
             &second);
        for (const std::uint64_t prime : {999999937UL, 18446744073709551557UL}) {
            const Image basis = first(image(ideal, prime), bench.run).value();
            CHECK(system_of(basis) ==
                  system_of(basis_at(image(ideal, prime), {graded}, bench.run)));
            CHECK(system_of(second(basis, bench.run).value()) ==
                  system_of(fglm(basis, graded, lex, bench.run)));
        }
    }
}

TEST_CASE("a run from any first elements of a basis completes it, as does its replay", "[traces]") {
    Random random(17);
    std::vector<Ideal> ideals{generate_system("cyclic", 5), generate_system("eco", 6),
                              generate_system("katsura", 4), generate_system("reimer", 4)};
    std::generate_n(std::back_inserter(ideals), rounds(20), [&] { return varied_ideal(random); });
    for (const Ideal& ideal : ideals) {
        const std::size_t n = ideal.ring().variables().size();
        const Ordering ordering = random.below(3) == 0 && n < 4
                                      ? Ordering(Order::weighted(std::vector(n, 2U)), n)
                                      : Ordering(Order::grevlex(), n);
        const System generators = system_of(ideal);
        Bench bench;
        const auto whole = [&](std::uint64_t prime) {
            return system_of(basis_at(image(ideal, prime), {ordering}, bench.run));
        };
        const auto start = [&](System input, std::size_t known, std::uint64_t prime) {
            input.resize(known);
            input.insert(input.end(), generators.begin(), generators.end());
            return image_of(input, layout_of(input), prime).value();
        };
        const System first = whole(1073741827);
        const System second = whole(999999937);
        for (std::size_t known = 1; known <= first.size(); known += 1 + random.below(4)) {
            INFO(ideal << "from " << known);
            Replay replay;
            const F4Task task{.ordering = ordering,
                              .partial = PartialBasis{leading_monomials(first, n), known}};
            CHECK(system_of(basis_at(start(first, known, 1073741827), task, bench.run, &replay)) ==
                  first);
            CHECK(system_of(replay(start(second, known, 999999937), bench.run).value()) == second);
        }
    }
}

TEST_CASE("a replay refuses a vanished pivot and an unforeseen term", "[traces]") {
    Bench bench;
    const auto replays = [&](const std::string& text, std::uint64_t learning, std::uint64_t other) {
        const Ideal ideal = parse_ideal(text);
        Replay replay;
        basis_at(image(ideal, learning), {ordering_of(ideal.ring())}, bench.run, &replay);
        return replay(image(ideal, other), bench.run).has_value();
    };
    CHECK_FALSE(replays("x + y, x + 8*y + 1", 11, 7));
    CHECK_FALSE(replays("x + y + 1, x + 2*y + 8", 7, 11));
    CHECK(replays("x + y + 1, x + 2*y + 8", 11, 7));
}

TEST_CASE("the run at a second prime gives what a whole run gives, or nothing", "[traces]") {
    Random random(13);
    std::array<int, 2> outcomes{};
    for (int round = 0; round < rounds(150); ++round) {
        // Small primes are often unlucky, and each in its own way.
        const Ideal ideal =
            random_ideal(random, ring_of(3), 3 + random.below(2), {.terms = 4, .coefficients = 2});
        const Ordering graded = ordering_of(ideal.ring());
        Bench bench;
        std::optional<Image> check = image(ideal, round % 2 == 0 ? 13 : 1000003);
        const Image whole = basis_at(*check, {graded}, bench.run);
        Replay replay;
        basis_at(image(ideal, 11), {graded}, bench.run, &replay, &check);
        CHECK((!check || system_of(*check) == system_of(whole)));
        ++outcomes[check ? 1 : 0];
    }
    CHECK(std::ranges::min(outcomes) > 10);

    // Modulo 11 the second row vanishes, which a replay would never look at.
    const Ideal ideal = parse_ideal("x + y, x + 12*y");
    Bench bench;
    std::optional<Image> check = image(ideal, 1000003);
    Replay replay;
    basis_at(image(ideal, 11), {ordering_of(ideal.ring())}, bench.run, &replay, &check);
    CHECK_FALSE(check);
}

TEST_CASE("a sketch loses no row, even modulo 2 and 3", "[traces]") {
    Random random(21);
    for (int round = 0; round < 10 + rounds(2); ++round) {
        const std::uint64_t prime = 2 + round % 2;
        // A sketch draws 16 vectors first. At this rank, they alone often fall short by chance.
        const Ideal few = random_ideal(random, ring_of(60, {}, prime), 15,
                                       {.terms = 90, .degree = 1, .homogeneous = true});
        std::vector<Polynomial> many{few.generators()[0]};
        while (many.size() < 300) {
            many.push_back(many.back() + few.generators()[random.below(15)]);
        }
        // With a trace to record, rows modulo 2 are not bits, which would need no sketch.
        Bench bench;
        bench.run.random = Random(random.next());
        TraceRecorder recorder;
        const F4Result found = f4(image(Ideal(few.ring(), many), prime), {ordering_of(few.ring())},
                                  bench.run, {&recorder});
        CHECK(found.guessed);
        CHECK(system_of(found.image) == system_of(RationalEngine().basis(few).ideal()));
    }
}

TEST_CASE("a basis that rests on a sketch is not called proved", "[traces]") {
    Random random(9);
    for (const std::uint64_t prime : {2, 3, 32003}) {
        // Far more rows than their rank, which is where sketches are used.
        const Ideal few = random_ideal(random, ring_of(6, {}, prime), 5, {.terms = 20});
        std::vector<Polynomial> many;
        while (many.size() < 500) {
            Polynomial sum(few.ring());
            for (const Polynomial& f : few.generators()) {
                sum = sum + f * random.below(100);
            }
            many.push_back(sum);
        }
        const Ideal ideal(few.ring(), many);
        const Basis quick = ModularEngine({.seed = 1}).basis(ideal);
        const Basis certain = ModularEngine({.prove = true}).basis(ideal);
        // Rows of bits need no sketch.
        CHECK(quick.status() == (prime == 2 ? Status::proved : Status::checked));
        CHECK(certain.status() == Status::proved);
        CHECK(strings(quick) == strings(certain));
        CHECK(strings(quick) == strings(RationalEngine().basis(few)));
    }
}

TEST_CASE("a matrix with more than 2^16 reducers is reduced rightly", "[traces]") {
    const Basis basis =
        ModularEngine().basis(parse_ideal("characteristic: 101\norder: lex\nx^70001 - y, x - 2"));
    CHECK(strings(basis) == Strings{"y + 99", "x + 99"});
}

}  // namespace gbmod::test::traces
