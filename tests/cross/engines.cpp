#include <cstdlib>
#include <future>

#include "tests/support/catch.hpp"

namespace gbmod::test::engines {

TEST_CASE("the engines agree on random ideals, on every kernel and route", "[engines]") {
    Random random(13);
    const Strings kernels = available_kernels();
    std::uint64_t discarded = 0;
    for (int round = 0; round < rounds(200); ++round) {
        const Ideal ideal = varied_ideal(random);
        INFO(ideal);
        const Strings expected = strings(RationalEngine().basis(ideal));
        for (const std::string& kernel : kernels) {
            setenv("GBMOD_KERNEL", kernel.c_str(), 1);
            EngineOptions options{.seed = random.next(), .prove = round % 5 == 0};
            options.strategy.route = static_cast<Route>(random.below(3));
            if (random.below(2) == 0) {
                options.primes = {5, 2, 3, 7, 11, 13, 17};
            }
            const Basis basis = ModularEngine(options).basis(ideal);
            CHECK(strings(basis) == expected);
            discarded += statistic<std::uint64_t>(basis, "primes_discarded");
        }
    }
    unsetenv("GBMOD_KERNEL");
    CHECK(discarded > 100);
}

TEST_CASE("the engines agree in every characteristic", "[engines]") {
    Random random(14);
    for (const std::uint64_t p :
         {2UL, 3UL, 65521UL, 2147483647UL, 4294967291UL, 18446744073709551557UL}) {
        for (int round = 0; round < rounds(30); ++round) {
            const Ideal ideal = varied_ideal(random, p);
            INFO(ideal);
            const ModularEngine engine(
                {.seed = round, .strategy = {.route = static_cast<Route>(round % 3)}});
            CHECK(strings(engine.basis(ideal)) == strings(RationalEngine().basis(ideal)));
        }
    }
}

TEST_CASE("threads and kernels do not change a basis of many primes", "[engines][threads]") {
    Random random(15);
    const Ideal ideal =
        random_ideal(random, ring_of(5), 5, {.terms = 30, .coefficients = 1L << 20U});
    const Basis first = ModularEngine({.threads = 1}).basis(ideal);
    CHECK(statistic<std::uint64_t>(first, "primes_used") > 50);
    for (const std::string& kernel : available_kernels()) {
        setenv("GBMOD_KERNEL", kernel.c_str(), 1);
        for (const unsigned threads : {2, 7}) {
            CHECK(ModularEngine({.threads = threads}).basis(ideal).polynomials() ==
                  first.polynomials());
        }
    }
    unsetenv("GBMOD_KERNEL");
}

TEST_CASE("one engine serves eight threads at once", "[engines][threads]") {
    const ModularEngine engine;
    const Ideal ideal = generate_system("katsura", 4);
    std::vector<std::future<Basis>> results(8);
    for (std::future<Basis>& result : results) {
        result = std::async(std::launch::async, [&] { return engine.basis(ideal, Order::lex()); });
    }
    const Strings expected = strings(engine.basis(ideal, Order::lex()));
    for (std::future<Basis>& result : results) {
        CHECK(strings(result.get()) == expected);
    }
}

TEST_CASE("a stop request ends each phase", "[engines][threads]") {
    const Ideal ideal = generate_system("katsura", 4);
    for (const std::string phase : {"pairs", "lifting", "proving"}) {
        std::stop_source source;
        const auto stop_at_phase = [&](const Progress& progress) {
            if (progress.phase == phase) {
                source.request_stop();
            }
        };
        const auto options = [&] {
            source = {};
            return EngineOptions{
                .prove = true, .progress = stop_at_phase, .stop = source.get_token()};
        };
        CHECK_THROWS_AS(ModularEngine(options()).basis(ideal), Cancelled);
        if (phase == "pairs") {
            CHECK_THROWS_AS(RationalEngine(options()).basis(ideal), Cancelled);
        }
    }
}

TEST_CASE("the papers' problems agree across the engines", "[engines]") {
    for (const char* name :
         {"buchberger-6-6", "czapor-02", "czapor-04a", "czapor-05a", "czapor-06a", "czapor-order-1",
          "melenk-cyclohexane", "sasaki-1", "sasaki-3"}) {
        CHECK(strings(ModularEngine().basis(problem(name))) ==
              strings(RationalEngine().basis(problem(name))));
    }
    CHECK(strings(ModularEngine().basis(problem("czapor-intro")))[0] ==
          "3*y^10 + 12*y^7 - y^6 + 54*y^4 - 8*y^3 - 729*y^2 + 216*y - 16");
}

}  // namespace gbmod::test::engines
