#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "solver/points/routes.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::continuation {

using detail::Computation;

/// The certified route alone. It must not give up, and must end within a generous budget.
detail::FoundPoints certified_alone(Computation& work, const detail::PlainSystem& system,
                                    bool only_real, const detail::ExactRoute& /*exact*/) {
    detail::Meter all = work.meter();
    auto found = detail::attempt<detail::FoundPoints>(
        all, 5 * detail::work_of::second, [&](detail::Meter& meter) {
            double expected = 0;
            return certified_points(work, system, only_real, meter, expected);
        });
    if (!found) {
        throw detail::Unsuited();
    }
    return std::move(*found);
}

std::string text_of(const Solutions& solutions) {
    std::ostringstream out;
    write(out, solutions);
    const std::string text = out.str();
    return text.substr(text.find('\n'));
}

/// Whether the route finished. If so, it must print just what the exact route does.
bool agrees(const Ideal& ideal, SolveOptions options, const EngineOptions& engine_options) {
    const ModularEngine engine(engine_options);
    const std::string exact = text_of(solve(engine, ideal, options));
    options.components = false;
    Computation work(engine);
    try {
        const Solutions found = detail::solve_by(certified_alone, work, ideal, options);
        CHECK(text_of(found) == exact);
        return true;
    } catch (const detail::Unsuited&) {
        return false;
    }
}

class Systems {
public:
    explicit Systems(std::uint64_t seed) : random_(seed) {}

    /// Triangular in some linear forms, so that its points are finitely many and of planted kinds.
    std::string next() {
        const std::size_t n = 1 + random_.below(3);
        names_.assign({"x", "y", "z"});
        names_.resize(n);
        Strings forms;
        for (std::size_t v = 0; v < n; ++v) {
            const bool mixes = v + 1 < n && random_.below(2) == 0;
            forms.push_back(mixes ? fmt::format("({} + {}*{})", names_[v], small(), names_[v + 1])
                                  : names_[v]);
        }
        std::string text = fmt::format("variables: {}\n", fmt::join(names_, ", "));
        const std::uint64_t extra = random_.below(12);
        text += extra == 0 ? "algebraic: w^2 - w + " + small() + "/97\n" : "";
        const std::string number = extra == 0   ? "w"
                                   : extra == 1 ? "sqrt(3)"
                                   : extra == 2 ? "sqrt(-2)"
                                                : "0";
        Strings own;
        for (std::size_t v = 0; v < n; ++v) {
            std::string t = forms[v];
            if (v > 0 && random_.below(2) == 0) {
                t = fmt::format("({} + {}*{}^{})", t, small(), forms[v - 1], 1 + random_.below(2));
            }
            own.push_back(factor(t));
            text += fmt::format("{}{}*{}", v == 0 ? "" : ",\n", own.back(),
                                v == 0   ? factor(fmt::format("({} + {})", t, number))
                                : v == 1 ? factor(t)
                                         : "1");
            text += extra == 3 && v == 0 ? "/(" + own.back() + ")" : "";
        }
        const Strings conditions{own.back() + "*" + own[0] + "*(x^2 + 7)",
                                 own[0] + " != 0",
                                 own[0] + " >= 0",
                                 own.back() + " > 0",
                                 "x*" + names_.back() + " <= 1",
                                 "sqrt(" + own[0] + ") >= 0"};
        return extra >= 4 && extra - 4 < conditions.size() ? text + ",\n" + conditions[extra - 4]
                                                           : text;
    }

    Random& random() { return random_; }

private:
    std::string small() {
        return fmt::format("({}{})", random_.below(2) == 0 ? "-" : "", 1 + random_.below(9));
    }

    std::string factor(const std::string& t) {
        const std::string a = fmt::format("{}/{}", small(), 1 + random_.below(7));
        const std::string tiny = fmt::format("10^-{}", 1 + random_.below(7));
        switch (random_.below(9)) {
            case 0:
                return fmt::format("({} - {})", t, random_.below(2) == 0 ? "0" : a);
            case 1:
                return fmt::format("(({} - {})^2 + 2*({})^2)", t, a, tiny);
            case 2:
                return fmt::format("(({} - {})^2 - 2*({})^2)", t, a, tiny);
            case 3:
                return fmt::format("({} - {})^2", t, a);
            case 4:
                return fmt::format("({}^2 - {})", t, a);
            case 5:
                // A fraction too long for a first box, or a number that is nearly one.
                return fmt::format("({}^{} - ({} + 10^-{})^2)", t, 1 + random_.below(2), a,
                                   10 + random_.below(40));
            case 6:
                return fmt::format("({}^2 - 4 - 10^-{})", t, 10 + random_.below(60));
            default:
                return fmt::format("({0}^3 + {1}*{0} + {2})", t, small(), a);
        }
    }

    Random random_;
    Strings names_;
};

TEST_CASE("the certified route and the exact one list the same points", "[continuation]") {
    const int count = rounds(24);
    int unfinished = 0;
    for (int round = 0; round < count; ++round) {
        Systems systems(round);
        const std::string text = systems.next();
        Random& random = systems.random();
        const SolveOptions options{
            .real = random.below(4) == 0,
            .digits = random.below(4) == 0 ? 1 + unsigned(random.below(120)) : 15};
        INFO(round << ", to " << options.digits << " digits: " << text);
        if (!agrees(parse_ideal(text), options, {.threads = 1, .seed = round})) {
            WARN("unfinished: " << round << ": " << text);
            ++unfinished;
        }
    }
    CHECK(unfinished <= count / 10);
}

TEST_CASE("the certified route finds the points of standard systems", "[continuation][threads]") {
    for (const auto& [family, size] : {std::pair("katsura", 4U),
                                       {"cyclic", 5U},
                                       {"eco", 6U},
                                       {"noon", 3U},
                                       {"reimer", 4U},
                                       {"chandra", 6U}}) {
        INFO(family);
        CHECK(agrees(generate_system(family, size), {}, {.threads = 2, .seed = 1}));
    }
}

TEST_CASE("the certified route takes each kind of system", "[continuation]") {
    for (const char* const text : {
             "x^2 + y^2 = 1, x*y = 2, x + y = 7",
             "x^2 = 10^60*y, y^3 = 2*10^-45 + 10^-60*x",
             "1/x + 2/(x - 1) + 3/(x - y), 5/y + 7/(y - 1) + 3/(y - x)",
             "x*(x^2 + y - 3), x*(y^2 - x - 5), x != 0",
             "(x^2 + y^2 - 2)*(x - 3), (x + y - 2)*(y^2 - 7)",
             "x^2 = 2, y^3 = x + 1, 2*z = 1",
             "x^2 + sqrt(-1)*y = 2, y^2*(y - 1) = y",
             "u = 5/(1 + v^2.5), v = 5/(1 + u^2)",
         }) {
        INFO(text);
        CHECK(agrees(parse_ideal(text), {}, {.threads = 1, .seed = 1}));
    }
}

TEST_CASE("a root of prime index is seen to be irrational in a few primes", "[continuation]") {
    const ModularEngine engine({.threads = 1, .seed = 1});
    Computation work(engine);
    const Solutions found =
        detail::solve_by(certified_alone, work, parse_ideal("x = y^2, y^101 = 5"),
                         {.real = true, .components = false});
    CHECK(found.real_count == 1);
    CHECK(std::get<std::uint64_t>(found.decomposition.statistics.at("primes_used")) <= 10);
}

TEST_CASE("the certified route leaves an infinite set to the other", "[continuation]") {
    const Ideal ideal = parse_ideal("x*(y - 1), x*(x - 2)");
    CHECK(!agrees(ideal, {}, {}));
    const Solutions found = solve(ModularEngine(), ideal, {.components = false});
    CHECK(found.dimension == 1);
    CHECK(found.points.size() == 1);
    CHECK(!found.has_components);
    CHECK(found.decomposition.components.empty());
}

}  // namespace gbmod::test::continuation
