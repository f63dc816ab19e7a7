#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>

namespace gbmod::program {
namespace {

constexpr const char* overview = R"(Examples:
  gbmod basis system.ideal --order lex
  gbmod generate katsura 8 | gbmod basis - --prove -o katsura.basis

A file holds optional header lines, then polynomials separated by commas:
  variables: x, y
  x^2 + y^2 = 2, x*y - 1

Exit codes: 0 done, 1 the answer is no, 2 bad input, 3 out of time or memory, 4 other failure,
130 interrupted. 'gbmod COMMAND --help' describes a command.)";

/// Unlike the parser's own conversion, this refuses a sign, an overflow, and reads 010 as ten.
template <class Number>
Number whole_number(const std::string& option, const std::string& text) {
    Number value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) {
        throw CLI::ValidationError(option, "'" + text + "' is not a whole number from 0 to " +
                                               std::to_string(std::numeric_limits<Number>::max()));
    }
    return value;
}

using Setter = std::function<void(const std::string&)>;

CLI::Option* add_value(CLI::App& command, const std::string& name, const std::string& type,
                       const std::string& help, const Setter& set) {
    return command.add_option_function<std::string>(name, set, help)->type_name(type);
}

template <class Number, class Target>
CLI::Option* add_number(CLI::App& command, const std::string& name, Target& target,
                        const std::string& help) {
    return add_value(command, name, "N", help, [name, &target](const std::string& text) {
        target = whole_number<Number>(name, text);
    });
}

/// The first choice is the default.
template <class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Value& target,
                        const std::string& help,
                        const std::vector<std::pair<std::string, Value>>& choices) {
    std::string list;
    for (const auto& choice : choices) {
        list += list.empty() ? choice.first + " (default)" : ", " + choice.first;
    }
    return add_value(
        command, name, "NAME", help + ": " + list, [=, &target](const std::string& text) {
            const auto found =
                std::ranges::find(choices, text, &std::pair<std::string, Value>::first);
            if (found == choices.end()) {
                throw CLI::ValidationError(name, "'" + text + "' is not one of " + list);
            }
            target = found->second;
        });
}

double positive_number(const std::string& option, const std::string& text, std::string_view& rest) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || !(value > 0 && value < 1e18)) {
        throw CLI::ValidationError(option, "'" + text + "' is not a positive number");
    }
    rest = {end, text.data() + text.size()};
    return value;
}

std::uint64_t memory_size(const std::string& text) {
    std::string_view rest;
    double size = positive_number("--max-memory", text, rest);
    const std::string unit = CLI::detail::to_lower(std::string(rest));
    for (const std::string prefix : {"", "k", "m", "g", "t"}) {
        if (unit == prefix || unit == prefix + "b" || unit == prefix + "ib") {
            return static_cast<std::uint64_t>(std::min(size, 1e18));
        }
        size *= 1024;
    }
    throw CLI::ValidationError("--max-memory", "'" + text + "' is not a size such as 60M or 8G");
}

void add_ring_options(CLI::App& command, Arguments& a) {
    add_value(command, "--order", "ORDER",
              "grevlex (default), lex, grlex, weighted(2,1,1), or blocks such as grevlex(2),lex(1)",
              [&](const std::string& text) { a.parse.order = Order::parse(text); });
    add_number<std::uint64_t>(command, "--characteristic", a.parse.characteristic,
                              "0, or a prime below 2^64");
    command.add_option("-o,--output", a.output, "Write the result to FILE, whole or not at all")
        ->type_name("FILE");
}

void add_strategy_options(CLI::App& command, Strategy& s) {
    const std::vector<CLI::Option*> options{
        add_choice(command, "--route", s.route, "The way to an order other than grevlex",
                   {{"automatic", Route::automatic},
                    {"direct", Route::direct},
                    {"convert", Route::convert}}),
        add_choice(command, "--criteria", s.criteria, "For dismissing pairs",
                   {{"gebauer-moeller", Criteria::gebauer_moeller},
                    {"minimal-syzygies", Criteria::minimal_syzygies},
                    {"buchberger", Criteria::buchberger},
                    {"exhaustive", Criteria::exhaustive},
                    {"none", Criteria::none}}),
        add_choice(command, "--selection", s.selection, "Of the next pair",
                   {{"automatic", Selection::automatic},
                    {"normal", Selection::normal},
                    {"degree", Selection::degree},
                    {"sugar", Selection::sugar}}),
        add_choice(
            command, "--upkeep", s.upkeep, "Of older basis elements",
            {{"drop", Upkeep::drop}, {"keep", Upkeep::keep}, {"interreduce", Upkeep::interreduce}}),
        add_choice(command, "--reduction", s.reduction, "In the rational engine",
                   {{"trial-division-when-large", Reduction::trial_division_when_large},
                    {"trial-division", Reduction::trial_division},
                    {"primitive-when-large", Reduction::primitive_when_large},
                    {"primitive", Reduction::primitive},
                    {"monic", Reduction::monic}}),
        add_choice(command, "--reducer", s.reducer, "That the rational engine prefers",
                   {{"complexity", Reducer::complexity},
                    {"ascending", Reducer::ascending},
                    {"descending", Reducer::descending}})};
    for (CLI::Option* option : options) {
        option->group("Advanced");
    }
}

void add_common_options(CLI::App& command, Arguments& a) {
    add_ring_options(command, a);
    add_choice(command, "--engine", a.rational, "The engine",
               {{"modular", false}, {"rational", true}});
    command.add_flag("--prove", a.engine.prove, "Prove the result with exact arithmetic");
    command.add_flag("--monic", a.write.monic, "Divide each polynomial by its leading coefficient");
    add_choice(command, "--format", a.write.format, "Of the result",
               {{"text", Format::text}, {"json", Format::json}});
    add_number<unsigned>(command, "--threads", a.engine.threads,
                         "At most this many (default: all cores)");
    add_number<std::uint64_t>(command, "--seed", a.engine.seed,
                              "For the random choices (default: random)");
    add_value(command, "--primes", "P,Q,...", "Use these primes first; the check draws its own",
              [&](const std::string& text) {
                  for (const std::string& word : CLI::detail::split(text, ',')) {
                      a.engine.primes.push_back(
                          whole_number<std::uint64_t>("--primes", CLI::detail::trim_copy(word)));
                  }
              });
    command.add_flag("--stats", a.write.statistics, "Report the route, counts and times");
    command.add_flag("--progress", a.progress,
                     "Report every step, even if stderr is not a terminal");
    command.add_flag("-q,--quiet", a.quiet, "Print no notes or progress");
    add_value(command, "--timeout", "SECONDS", "Stop after this long",
              [&](const std::string& text) {
                  std::string_view rest;
                  a.timeout = positive_number("--timeout", text, rest);
                  if (!rest.empty()) {
                      throw CLI::ValidationError("--timeout",
                                                 "'" + text + "' is not a number of seconds");
                  }
              });
    add_value(command, "--max-memory", "SIZE", "Stop on using this much, such as 60M or 8G",
              [&](const std::string& text) { a.max_memory = memory_size(text); });
    add_strategy_options(command, a.engine.strategy);
    command
        .add_flag("--reorder", a.reorder,
                  "Arrange the variables by how they occur, which changes the order")
        ->group("Advanced");
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& help,
                      const std::string& examples) {
    return *app.add_subcommand(name, help)->footer("Examples:\n" + examples)->group("Commands");
}

/// A command that reads a system and computes.
CLI::App& add_computation(CLI::App& app, Arguments& a, const std::string& name,
                          const std::string& help, const std::string& examples) {
    CLI::App& command = add_command(app, name, help, examples);
    command.add_option("FILE", a.file, "The system, or - for standard input")
        ->required()
        ->type_name("");
    add_common_options(command, a);
    return command;
}

void add_commands(CLI::App& app, Arguments& a) {
    add_computation(app, a, "basis", "Compute the reduced Groebner basis",
                    "  gbmod basis system.ideal --order lex --prove\n"
                    "  echo 'x^2 + y^2 - 2, x*y - 1' | gbmod basis - --characteristic 32003");

    add_computation(app, a, "verify",
                    "Decide whether a list is a Groebner basis of exactly that ideal",
                    "  gbmod verify system.ideal result.txt\n"
                    "  gbmod verify system.ideal from-msolve.txt --order grevlex")
        .add_option("BASIS", a.second_file, "The list; header lines that it lacks are FILE's")
        ->required()
        ->type_name("");

    CLI::App& generate = add_command(app, "generate", "Write a standard test system",
                                     "  gbmod generate cyclic 7\n"
                                     "  gbmod generate dense 4 --degree 3 --seed 7 -o dense.ideal");
    generate.add_option("FAMILY", a.family, "katsura, cyclic, eco, noon, reimer, chandra or dense")
        ->required()
        ->type_name("");
    add_number<unsigned>(generate, "N", a.size, "The number of variables; katsura has one more")
        ->required()
        ->type_name("");
    add_number<unsigned>(generate, "--degree", a.family_options.degree,
                         "Of a dense system (default: 2)");
    add_number<std::uint64_t>(generate, "--seed", a.family_options.seed,
                              "Of a dense system (default: 1)");
    add_ring_options(generate, a);
}

}  // namespace

std::variant<Arguments, ExitCode> parse_arguments(int count, const char* const* words) {
    Arguments arguments;
    CLI::App app("Groebner bases over Q and modulo p.", "gbmod");
    app.footer(overview)->require_subcommand(0, 1);
    app.set_version_flag("--version", "gbmod " + std::string(version));
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    add_commands(app, arguments);
    try {
        app.parse(count, words);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? done : bad_input;
    }
    if (app.get_subcommands().empty()) {
        std::cerr << app.help();
        return bad_input;
    }
    arguments.command = app.get_subcommands()[0]->get_name();
    arguments.write.threads = arguments.engine.threads;
    return arguments;
}

}  // namespace gbmod::program
