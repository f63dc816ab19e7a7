#include <sstream>

#include "lib/polynomial/unwrap.hpp"
#include "lifting/loop/kept.hpp"
#include "lifting/proof/count.hpp"
#include "lifting/workers/remote.hpp"
#include "solver/ideals/ideals.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/proving.hpp"

namespace gbmod::test::long_runs {

class LocalWorkers final : public Workers {
public:
    [[nodiscard]] std::size_t size() const override { return workers_.size(); }
    std::string ask(std::size_t worker, std::string_view request) override {
        if (broken) {
            throw Error("the line is down");
        }
        return workers_.at(worker).answer(request);
    }

    std::atomic<bool> broken = false;

private:
    std::array<Worker, 3> workers_;
};

/// One for each route, with coefficients that take many primes.
std::vector<Ideal> tall_systems() {
    const auto tall = [](const char* text, const char* order) {
        return parse_ideal(text, {.order = Order::parse(order)});
    };
    const char* const finite = "x^3 - 3^90*y*z + 1, y^2 + x*z - 5^70, z^2 - x + 7*y";
    return {
        tall(finite, "weighted(3,2,1)"), tall(finite, "lex"),
        tall("x^2 - 3^90*y^2 + z, y^4 + x^2*z - 5^70, z^3 - x^2 + 7*y^2", "lex"),
        tall("x^2 - 3^190*y*z + w*x, y^2 + x*z - 5^170*w, z^2*w - x^2 + 7*y", "grevlex(2),lex(2)")};
}

TEST_CASE("a cancelled run resumes from its checkpoint", "[long_runs][threads]") {
    for (const Ideal& ideal : tall_systems()) {
        const TemporaryFile file;
        const Strategy strategy{.route = Route::convert};
        std::stop_source source;
        const ModularEngine first({.strategy = strategy,
                                   .progress =
                                       [&](const Progress& progress) {
                                           if (progress.primes > 5) {
                                               source.request_stop();
                                           }
                                       },
                                   .stop = source.get_token(),
                                   .checkpoint = std::make_shared<Checkpoint>(file.path, "tall")});
        CHECK_THROWS_AS(first.basis(ideal), Cancelled);
        const Basis resumed =
            ModularEngine({.strategy = strategy, .checkpoint = first.options().checkpoint})
                .basis(ideal);
        CHECK(resumed.polynomials() == ModularEngine().basis(ideal).polynomials());
        CHECK(statistic<std::uint64_t>(resumed, "primes_resumed") > 5);
    }
}

TEST_CASE("an interpolation resumes from a checkpoint, and goes to workers", "[long_runs]") {
    const Ideal ideal = parse_ideal(
        "parameters: a, b\norder: lex\nx^3 + a*x*y + 3^20*y^2 - 1, y^2 + x^2 + b*y + x - 2");
    const Strings expected = strings(RationalEngine().basis(ideal));
    const Strategy strategy{.route = Route::interpolate};
    const TemporaryFile file;
    const ModularEngine keeping(
        {.strategy = strategy, .checkpoint = std::make_shared<Checkpoint>(file.path, "points")});
    CHECK(strings(keeping.basis(ideal)) == expected);
    const Basis resumed = keeping.basis(ideal);
    CHECK(strings(resumed) == expected);
    CHECK(statistic<std::uint64_t>(resumed, "primes_resumed") > 0);
    const Ideal large =
        parse_ideal("parameters: a, b, c\n(a + 2*b + 3*c + 7)^24*x + (a - b + c + 1)^24");
    const Basis shared =
        ModularEngine(
            {.threads = 1, .strategy = strategy, .workers = std::make_shared<LocalWorkers>()})
            .basis(large);
    CHECK(strings(shared) == strings(RationalEngine().basis(large)));
    CHECK(statistic<std::uint64_t>(shared, "primes_remote") > 0);
}

TEST_CASE("components and remainders are kept, proved and shared as bases are", "[long_runs]") {
    // The last variable does not separate the points, and no equation factors.
    const Ideal ideal = parse_ideal(
        "x^3 + y^3 + z^3 + x*y*z - 3^300, x^2*y^2 + y^2*z^2 + z^2*x^2 + x + y + z - 5^200, "
        "x^2 + y^2 + z^2 + 3*(x*y + y*z + z*x) - 7^100");
    const auto answer = [&](const EngineOptions& options) {
        Solutions found = solve(ModularEngine(options), ideal, {.real = true});
        CHECK(found.decomposition.statistics.contains("pieces"));
        CHECK((std::exchange(found.decomposition.status, {}) == Status::proved) == options.prove);
        std::ostringstream text;
        write(text, found, {.format = Format::json});
        return std::pair(text.str(), found.decomposition.statistics);
    };
    const std::string expected = answer({}).first;
    const TemporaryFile file;
    const auto checkpoint = std::make_shared<Checkpoint>(file.path, "pieces");
    const auto [kept, first] = answer({.checkpoint = checkpoint});
    const auto [resumed, second] = answer({.checkpoint = checkpoint});
    CHECK((kept == expected && resumed == expected && !first.contains("primes_resumed")));
    CHECK(second.at("primes_resumed") >= first.at("primes_used"));
    CHECK(answer({.prove = true, .checkpoint = checkpoint}).first == expected);
    const auto [shared, third] =
        answer({.threads = 1, .workers = std::make_shared<LocalWorkers>()});
    CHECK((shared == expected && third.contains("primes_remote")));

    const Ideal quadrics = generate_system("katsura", 5);
    const Polynomial f =
        Polynomial::variable(quadrics.ring(), quadrics.ring().variables()[0]).pow(14);
    const auto remainder = [&](const EngineOptions& options) {
        const ModularEngine engine(options);
        detail::Computation work(engine);
        const Polynomial found = normal_forms(work, work.basis(quadrics), {f})[0].numerator;
        CHECK((work.status() == Status::proved) == options.prove);
        return std::pair(found, work.monitor().statistics());
    };
    const Polynomial rest = remainder({.checkpoint = checkpoint}).first;
    const auto [proved, fourth] = remainder({.prove = true, .checkpoint = checkpoint});
    CHECK((proved == rest && fourth.contains("primes_resumed")));
}

TEST_CASE("workers give the same bases, and their failure is reported", "[long_runs][threads]") {
    const auto workers = std::make_shared<LocalWorkers>();
    const ModularEngine engine({.threads = 1, .workers = workers});
    // It has enough terms to be sent out at once.
    const Ideal power = parse_ideal("(x + y + z + 7)^38");
    CHECK(statistic<std::uint64_t>(engine.basis(power), "primes_remote") > 0);
    workers->broken = true;
    CHECK_THROWS_AS(engine.basis(power), Error);
    workers->broken = false;
    CHECK(engine.basis(power).polynomials() == power.generators());
}

TEST_CASE("the images of a shortcut are kept and shared like any others", "[long_runs]") {
    const Ideal ideal = generate_system("cyclic", 7);
    const TemporaryFile file;
    const auto checkpoint = std::make_shared<Checkpoint>(file.path, "shortcut");
    const Basis basis = ModularEngine({.threads = 1,
                                       .seed = 1,
                                       .checkpoint = checkpoint,
                                       .workers = std::make_shared<LocalWorkers>()})
                            .basis(ideal);
    CHECK(basis.polynomials() == ModularEngine().basis(ideal).polynomials());
    CHECK(statistic<std::uint64_t>(basis, "shortcuts") > 0);
    CHECK(statistic<std::uint64_t>(basis, "primes_remote") > 0);
    CHECK(statistic<std::uint64_t>(basis, "primes_discarded") == 0);
    const Basis resumed = ModularEngine({.checkpoint = checkpoint}).basis(ideal);
    CHECK(resumed.polynomials() == basis.polynomials());
    CHECK(statistic<std::uint64_t>(resumed, "primes_resumed") >=
          statistic<std::uint64_t>(basis, "primes_used"));
}

TEST_CASE("a proof resumes from its checkpoint, and is shared with workers",
          "[long_runs][threads]") {
    const Ideal ideal = generate_system("katsura", 8);
    const std::string path =
        std::filesystem::temp_directory_path() / ("gbmod-proof-" + std::to_string(getpid()));
    std::size_t parts = 0;
    const auto halfway = [&](const Progress& now) {
        if (now.phase == "proving" && ++parts > 0 && now.lifted >= 0.5) {
            throw Cancelled();
        }
    };
    const auto open = [&] { return std::make_shared<Checkpoint>(path, "proof"); };
    CHECK_THROWS_AS(
        ModularEngine({.prove = true, .progress = halfway, .checkpoint = open()}).basis(ideal),
        Cancelled);
    const Basis resumed =
        ModularEngine({.threads = 1, .prove = true, .checkpoint = open()}).basis(ideal);
    std::filesystem::remove(path);
    CHECK(statistic<std::uint64_t>(resumed, "proof_parts_resumed") == parts);
    CHECK_FALSE(resumed.statistics().contains("seconds_learning"));

    const Basis shared =
        ModularEngine({.threads = 1, .prove = true, .workers = std::make_shared<LocalWorkers>()})
            .basis(ideal);
    CHECK(statistic<std::uint64_t>(shared, "proof_parts_remote") > 0);
    CHECK(shared.polynomials() == resumed.polynomials());
}

TEST_CASE("a proof resumes from wherever it stops, and trusts no kept candidate", "[long_runs]") {
    using namespace detail;
    const Ideal ideal = generate_system("cyclic", 5);
    const Strings expected = strings(RationalEngine().basis(ideal));
    bool finished = false;
    for (int last = 0; !finished; last += 1 + last / 4) {
        const TemporaryFile file;
        EngineOptions options{
            .threads = 1, .prove = true, .checkpoint = std::make_shared<Checkpoint>(file.path, "")};
        options.progress = [reports = 0, last](const Progress& /*now*/) mutable {
            if (reports++ == last) {
                throw Cancelled();
            }
        };
        try {
            finished = strings(ModularEngine(options).basis(ideal)) == expected;
            REQUIRE(finished);
        } catch (const Cancelled&) {
            options.progress = {};
            CHECK(strings(ModularEngine(options).basis(ideal)) == expected);
        }
    }

    const TemporaryFile file;
    const EngineOptions options{.prove = true,
                                .checkpoint = std::make_shared<Checkpoint>(file.path, "")};
    Monitor monitor(options);
    Context context(monitor);
    KeptResult(context, system_of(ideal), {BasisStage{ordering_of(ideal.ring())}})
        .keep(system_of(Ideal(ideal.ring(), {Polynomial(ideal.ring(), 1)})), 1);
    const Basis basis = ModularEngine(options).basis(ideal);
    CHECK(strings(basis) == expected);
    CHECK(statistic<std::uint64_t>(basis, "candidates_rejected") == 1);
    CHECK_FALSE(ModularEngine(options).basis(ideal).statistics().contains("candidates_rejected"));
}

TEST_CASE("a closure from an unlucky prime does not stay in the checkpoint", "[long_runs]") {
    using namespace detail;
    const Ideal ideal = parse_ideal("x^2 - y, x^2 - y + 1000003*y^2");
    const TemporaryFile file;
    const auto checkpoint = std::make_shared<Checkpoint>(file.path, "");
    const auto closes = [&](Context& context) {
        Meter meter(context.monitor());
        return is_contained_by_closure(context, system_of(ideal), basis_of(ideal),
                                       ordering_of(ideal.ring()), false, meter);
    };
    Monitor unlucky({.primes = {1000003}, .prove = true, .checkpoint = checkpoint});
    Context first(unlucky);
    CHECK(!closes(first));
    Monitor lucky({.prove = true, .checkpoint = checkpoint});
    Context second(lucky);
    CHECK(!closes(second));
    CHECK(closes(second));
}

TEST_CASE("a wrong candidate does not bar an argument from later runs", "[long_runs]") {
    using namespace detail;
    const Ideal ideal = parse_ideal(
        "a - (u + 2v)^9 - u^5*v^4, b - (3u - v)^9 + u^2*v^7, c - (u + 5v)^9 + u*v^8, d - u^9 - "
        "7u^3*v^6");
    const TemporaryFile file;
    const EngineOptions options{.prove = true,
                                .checkpoint = std::make_shared<Checkpoint>(file.path, "")};
    Monitor monitor(options);
    Context context(monitor);
    System wrong = system_of(ModularEngine().basis(ideal).ideal());
    wrong.back().coefficients.back() += 1;
    KeptResult(context, system_of(ideal), {BasisStage{ordering_of(ideal.ring())}}).keep(wrong, 1);
    for (const bool is_first : {true, false}) {
        const Basis basis = ModularEngine(options).basis(ideal);
        CHECK(basis.statistics().contains("candidates_rejected") == is_first);
        CHECK(statistic<std::string>(basis, "proof") == "reduction");
    }
}

TEST_CASE("a worker follows every recipe as the coordinator does", "[long_runs]") {
    using namespace detail;
    const System input = system_of(generate_system("katsura", 3));
    const Ordering graded(Order::grevlex(), 4);
    const Ordering blocks(Order::parse("weighted(2,1),lex(2)"), 4);
    const Stage basis = BasisStage{graded};
    for (const Recipe& recipe :
         {Recipe{basis, HilbertStage{graded, blocks}, Part{2}},
          Recipe{basis, FglmStage{graded, blocks}},
          Recipe{basis, ParametrizationStage{graded, {0, 0, -2, 1}}, ShapeStage{}}}) {
        Monitor monitor({});
        Meter meter(monitor);
        Run run{monitor, meter, choose_kernel(), Random(1)};
        const std::array<std::uint64_t, 1> prime{1000003};
        const Image own =
            method_of(recipe)(image_of(input, layout_of(input), prime[0]).value(), run, {})
                .value()
                .image;
        Worker worker;
        worker.answer(task_request({.threads = 1}, input, recipe, *own.layout, 999999937));
        const auto images =
            images_from_answer(worker.answer(primes_request(prime)), prime, own.layout);
        CHECK(images.at(0).value().residues == own.residues);
    }
}

/// The allocations that this thread may still make, if it is not negative.
thread_local long allowance = -1;

TEST_CASE("a failed allocation leaves the engine usable", "[long_runs]") {
    const Ideal ideal = problem("czapor-05a");
    const ModularEngine modular({.threads = 1, .seed = 1, .prove = true});
    const RationalEngine rational({.threads = 1});
    const Strings expected = strings(rational.basis(ideal));
    for (const Engine* engine : std::array<const Engine*, 2>{&modular, &rational}) {
        int failures = 0;
        for (long limit = 0;; limit += 1 + limit / 3) {
            try {
                allowance = limit;
                const Basis basis = engine->basis(ideal);
                allowance = -1;
                CHECK(strings(basis) == expected);
                break;
            } catch (const std::bad_alloc&) {
                allowance = -1;
                ++failures;
            }
        }
        CHECK(failures > 10);
    }
}

}  // namespace gbmod::test::long_runs

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    long& allowance = gbmod::test::long_runs::allowance;
    if (allowance == 0) {
        return nullptr;
    }
    allowance -= allowance > 0 ? 1 : 0;
    return std::malloc(size);
}

void* operator new(std::size_t size) {
    if (void* const memory = operator new(size, std::nothrow)) {
        return memory;
    }
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}
