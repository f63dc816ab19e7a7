#include "options.hpp"

namespace gbmod::commands {
namespace {

/// `scale` says what the rest of the word multiplies it by, or gives 0 if that is no unit.
Typed<double> limit(const std::string& name, std::string label, std::string help,
                    const std::string& wanted, double (*scale)(std::string)) {
    const auto read = [=](const std::string& text) {
        double value = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        const bool positive = error == std::errc() && value > 0 && value < 1e18;
        if (!positive || scale(end) == 0) {
            throw InputError(fmt::format("{}: '{}' is not {}", name, text,
                                         positive ? wanted : "a positive number"));
        }
        return std::min(value * scale(end), 1e18);
    };
    return {{name, Kind::limit, std::move(help), std::move(label)}, 0, read};
}

double bytes_in(std::string unit) {
    std::ranges::transform(unit, unit.begin(), [](unsigned char c) { return std::tolower(c); });
    double size = 1;
    for (const std::string prefix : {"", "k", "m", "g", "t"}) {
        if (unit == prefix || unit == prefix + "b" || unit == prefix + "ib") {
            return size;
        }
        size *= 1024;
    }
    return 0;
}

Typed<Format> format_option() {
    using enum Format;
    return choice<Format>("--format", "Of the result",
                          {{"text", text},
                           {"json", json},
                           {"msolve", msolve},
                           {"singular", singular},
                           {"macaulay2", macaulay2},
                           {"maple", maple},
                           {"mathematica", mathematica},
                           {"sympy", sympy},
                           {"latex", latex}});
}

std::vector<Option> advanced_options() {
    return {
        choice<Route>("--route",
                      "The way to an order other than grevlex, or to a basis with parameters",
                      {{"automatic", Route::automatic},
                       {"direct", Route::direct},
                       {"convert", Route::convert},
                       {"interpolate", Route::interpolate}})
            .kept([](auto& a, auto value) { a.engine.strategy.route = value; }),
        choice<Criteria>("--criteria", "For dismissing pairs",
                         {{"gebauer-moeller", Criteria::gebauer_moeller},
                          {"minimal-syzygies", Criteria::minimal_syzygies},
                          {"buchberger", Criteria::buchberger},
                          {"exhaustive", Criteria::exhaustive},
                          {"none", Criteria::none}})
            .kept([](auto& a, auto value) { a.engine.strategy.criteria = value; }),
        choice<Selection>("--selection", "Of the next pair",
                          {{"automatic", Selection::automatic},
                           {"normal", Selection::normal},
                           {"degree", Selection::degree},
                           {"sugar", Selection::sugar}})
            .kept([](auto& a, auto value) { a.engine.strategy.selection = value; }),
        choice<Upkeep>(
            "--upkeep", "Of older basis elements",
            {{"drop", Upkeep::drop}, {"keep", Upkeep::keep}, {"interreduce", Upkeep::interreduce}})
            .kept([](auto& a, auto value) { a.engine.strategy.upkeep = value; }),
        choice<Reduction>("--reduction", "In the rational engine",
                          {{"trial-division-when-large", Reduction::trial_division_when_large},
                           {"trial-division", Reduction::trial_division},
                           {"primitive-when-large", Reduction::primitive_when_large},
                           {"primitive", Reduction::primitive},
                           {"monic", Reduction::monic}})
            .kept([](auto& a, auto value) { a.engine.strategy.reduction = value; }),
        choice<Reducer>("--reducer", "That the rational engine prefers",
                        {{"complexity", Reducer::complexity},
                         {"ascending", Reducer::ascending},
                         {"descending", Reducer::descending}})
            .kept([](auto& a, auto value) { a.engine.strategy.reducer = value; }),
        flag("--reorder", "Arrange the variables by how they occur, which changes the order")
            .kept([](auto& a, bool on) { a.reorder = on; })};
}

std::vector<Option> running_options() {
    auto primes =
        number<std::uint64_t>("--primes", "Use these primes first; the check draws its own");
    primes.kind = Kind::numbers;
    primes.label = "P,Q,...";
    auto quiet = flag("--quiet", "Print no notes or progress");
    quiet.letter = 'q';
    return {
        choice<bool>("--engine", "The engine", {{"modular", false}, {"rational", true}})
            .kept([](auto& a, bool rational) { a.rational = rational; }),
        flag("--prove", "Prove the result with exact arithmetic").kept([](auto& a, bool on) {
            a.engine.prove = on;
        }),
        flag("--monic", "Divide each polynomial by its leading coefficient")
            .kept([](auto& a, bool on) { a.write.monic = on; }),
        number<unsigned>("--threads", "At most this many (default: all cores)")
            .kept([](auto& a, auto count) { a.engine.threads = a.write.threads = count; }),
        number<std::uint64_t>("--seed", "For the random choices (default: random)")
            .kept([](auto& a, auto seed) { a.engine.seed = seed; }),
        primes.kept([](auto& a, auto prime) { a.engine.primes.push_back(prime); }),
        flag("--stats", "Report the route, counts and times").kept([](auto& a, bool on) {
            a.write.statistics = on;
        }),
        flag("--progress", "Report every step, even if stderr is not a terminal")
            .kept([](auto& a, bool on) { a.progress = on; }),
        quiet.kept([](auto& a, bool on) { a.quiet = on; }),
        limit("--timeout", "SECONDS", "Stop after this long", "a number of seconds",
              [](auto unit) { return unit.empty() ? 1.0 : 0.0; })
            .kept([](auto& a, double seconds) { a.timeout = seconds; }),
        limit("--max-memory", "SIZE", "Stop with code 3 on using this much, such as 60M or 8G",
              "a size such as 60M or 8G", bytes_in)
            .kept([](auto& a, double size) { a.max_memory = static_cast<std::uint64_t>(size); }),
        {.name = "--checkpoint",
         .kind = Kind::path,
         .help = "Keep finished primes in FILE, and resume from it",
         .label = "FILE",
         .take = [](auto& a, auto& path) { a.checkpoint = path; }}};
}

}  // namespace

Typed<bool> flag(std::string name, std::string help, std::vector<std::string> excludes) {
    return {{std::move(name), Kind::flag, std::move(help), "", "", {}, std::move(excludes)},
            false,
            [](const std::string& /*word*/) { return true; }};
}

Typed<std::string> word(std::string name, std::string label, std::string help) {
    return {{std::move(name), Kind::word, std::move(help), std::move(label)}, "", std::identity()};
}

std::vector<std::string> words_of(const Option& option, const Arguments& arguments) {
    const auto found = arguments.given.find(option.name);
    return found == arguments.given.end() ? std::vector<std::string>() : found->second;
}

std::vector<Option> ring_options() {
    return {
        word("--order", "ORDER",
             "grevlex (default), lex, grlex, weighted(2,1,1), or blocks such as grevlex(2),lex(1)")
            .kept([](auto& a, auto text) { a.parse.order = Order::parse(text); }),
        number<std::uint64_t>("--characteristic", "0, or a prime below 2^64")
            .kept([](auto& a, auto p) { a.parse.characteristic = p; }),
        format_option().kept([](auto& a, Format format) { a.write.format = format; }),
        {.name = "--output",
         .kind = Kind::path,
         .help = "Write the result to FILE, whole or not at all",
         .label = "FILE",
         .take = [](auto& a, auto& path) { a.output = path; },
         .letter = 'o'}};
}

std::vector<Option> shared_options() {
    std::vector<Option> all{{"FILE", Kind::system, "The system, or - for standard input"}};
    for (const auto group : {ring_options, running_options, advanced_options}) {
        for (Option& option : group()) {
            option.advanced = group == advanced_options;
            all.push_back(std::move(option));
        }
    }
    return all;
}

}  // namespace gbmod::commands

gbmod::Format gbmod::table::format_named(const std::string& name) {
    static const auto* const option = new auto(commands::format_option());
    return option->read(name);
}
