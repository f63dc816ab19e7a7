#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <charconv>
#include <ostream>

#include "choices.hpp"

namespace gbmod::commands {
namespace {

constexpr const char* overview = R"(Examples:
  gbmod basis system.ideal --order lex
  gbmod solve system.ideal --real
  gbmod generate katsura 8 | gbmod basis - --prove -o katsura.basis

A file holds optional header lines, then polynomials separated by commas:
  variables: x, y
  x^2 + y^2 = 2, x*y - 1

Exit codes: 0 done, 1 the answer is no, 2 bad input, 3 stopped by --timeout or --max-memory,
4 any other failure, such as the system running out of memory, 130 interrupted.
'gbmod COMMAND --help' describes a command.)";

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

template <class Value>
CLI::Option* add_choice(CLI::App& command, const std::string& name, Value& target,
                        const std::string& help, const Choices<Value>& choices) {
    return add_value(
        command, name, "NAME", help + ": " + listed(choices),
        [=, &target](const std::string& text) { target = choose(name, choices, text); });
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
    add_choice(command, "--format", a.write.format, "Of the result", formats());
    command.add_option("-o,--output", a.output, "Write the result to FILE, whole or not at all")
        ->type_name("FILE");
}

void add_strategy_options(CLI::App& command, Strategy& s) {
    const std::vector<CLI::Option*> options{
        add_choice(command, "--route", s.route,
                   "The way to an order other than grevlex, or to a basis with parameters",
                   routes()),
        add_choice(command, "--criteria", s.criteria, "For dismissing pairs", criteria()),
        add_choice(command, "--selection", s.selection, "Of the next pair", selections()),
        add_choice(command, "--upkeep", s.upkeep, "Of older basis elements", upkeeps()),
        add_choice(command, "--reduction", s.reduction, "In the rational engine", reductions()),
        add_choice(command, "--reducer", s.reducer, "That the rational engine prefers",
                   reducers())};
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
    add_value(command, "--max-memory", "SIZE",
              "Stop with code 3 on using this much, such as 60M or 8G",
              [&](const std::string& text) { a.max_memory = memory_size(text); });
    command
        .add_option("--checkpoint", a.checkpoint,
                    "Keep finished primes in FILE, and resume from it")
        ->type_name("FILE");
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

/// A command that takes one polynomial after the file.
CLI::App& add_with_polynomial(CLI::App& app, Arguments& a, const std::string& name,
                              const std::string& help, const std::string& examples) {
    CLI::App& command = add_computation(app, a, name, help, examples);
    add_value(command, "POLY", "", "A polynomial in the file's variables",
              [&](const std::string& text) { a.polynomials = {text}; })
        ->required();
    return command;
}

void add_questions(CLI::App& app, Arguments& a) {
    CLI::App& info =
        add_computation(app, a, "info", "Find the dimension, degree and Hilbert series",
                        "  gbmod info system.ideal\n  gbmod info system.ideal --matrix x");
    CLI::Option* const finite =
        info.add_flag("--finite", a.finite, "Only decide whether the solutions are finitely many");
    info.add_flag("--monomials", a.monomials, "List the standard monomials of a finite system")
        ->excludes(finite);
    add_value(info, "--matrix", "POLY", "Give the matrix of multiplication by POLY on those",
              [&](const std::string& text) { a.polynomials = {text}; })
        ->excludes(finite);

    add_computation(app, a, "reduce", "Compute normal forms",
                    "  gbmod reduce system.ideal 'x^5' '-x*y + 1'")
        .add_option("POLY", a.polynomials, "Polynomials in the file's variables")
        ->required()
        ->type_name("");

    CLI::App& member =
        add_with_polynomial(app, a, "member", "Decide whether a polynomial lies in the ideal",
                            "  gbmod member system.ideal 'x^2 - 1' --cofactors");
    member.add_flag("--radical", a.radical, "Whether a power of it does")
        ->excludes(member.add_flag("--cofactors", a.cofactors, "Write it in terms of the input"));

    add_with_polynomial(app, a, "minpoly",
                        "Find a polynomial's minimal polynomial on the solutions",
                        "  gbmod minpoly system.ideal 'x + y'");
    add_with_polynomial(app, a, "express",
                        "Write a polynomial in u1, u2, ..., which stand for the file's",
                        "  echo 'x + y, x*y' | gbmod express - 'x^3 + y^3'");
}

void add_shortcuts(CLI::App& command, Arguments& a) {
    command.add_flag("--truncate", a.shortcuts.truncate,
                     "Stop at the first polynomials without the variables");
    command.add_flag("--remove-monomial-factors", a.shortcuts.remove_monomial_factors,
                     "Divide new polynomials by monomials in the remaining variables");
}

void add_constructions(CLI::App& app, Arguments& a) {
    CLI::App& eliminate =
        add_computation(app, a, "eliminate", "Eliminate variables",
                        "  echo 'x - t^2, y - t^3' | gbmod eliminate - --variables t");
    add_value(
        eliminate, "--variables", "X,Y,...", "Those to eliminate", [&](const std::string& text) {
            a.variables =
                parse_ideal("variables: " + text, {.source = "--variables"}).ring().variables();
        });
    add_choice(
        eliminate, "--method", a.by_resultants,
        "Resultants can leave extraneous factors, and without --variables they give the whole "
        "reduced system",
        {{"basis", false}, {"resultants", true}});
    add_shortcuts(eliminate, a);
    eliminate
        .add_flag("--pairwise", a.pairwise,
                  "Give the last variable's eliminant, and one in it for each other variable")
        ->excludes("--variables", "--truncate", "--remove-monomial-factors");

    add_with_polynomial(app, a, "saturate", "Remove the components on which a polynomial vanishes",
                        "  gbmod saturate system.ideal 'x*y'");
    add_with_polynomial(app, a, "quotient", "Compute the ideal quotient by a polynomial",
                        "  gbmod quotient system.ideal x");
    add_computation(app, a, "intersect", "Intersect two ideals",
                    "  gbmod intersect line.ideal circle.ideal")
        .add_option("OTHER", a.second_file, "The second system")
        ->required()
        ->type_name("");
    add_computation(app, a, "syzygies",
                    "Find generators of the linear relations among the polynomials",
                    "  echo 'x*y, x*z' | gbmod syzygies -");
    add_shortcuts(
        add_computation(app, a, "relations", "Find the algebraic relations among the polynomials",
                        "  echo 's^2, s*t, t^2' | gbmod relations -"),
        a);
    add_computation(app, a, "u-resultant", "Multiply u0 + u1*x1 + ... over the solutions",
                    "  gbmod u-resultant system.ideal");
    add_value(
        add_computation(app, a, "resultant", "Compute the resultant of the file's two polynomials",
                        "  echo 'x^2 - y, x*y - 1' | gbmod resultant - --variable x"),
        "--variable", "X", "The one to eliminate",
        [&](const std::string& text) { a.variables = {text}; })
        ->required();
}

void add_hints(CLI::App& command, Arguments& a) {
    command.add_flag("--nonnegative", a.solve.hints.nonnegative,
                     "Only real solutions without a negative coordinate matter");
    command.add_option("--test-factor", a.polynomials, "A likely factor; may be repeated")
        ->type_name("POLY")
        ->allow_extra_args(false);
    command
        .add_option("--symmetric", a.symmetries,
                    "Skip branches that a symmetry repeats: all of those found, or with =X,Y,... "
                    "any permutation of these, or with =(X,Y)(Z,W) that one")
        ->type_name("[=NAMES]")
        ->allow_extra_args(false);
}

void add_solver(CLI::App& app, Arguments& a) {
    CLI::App& solve = add_computation(app, a, "solve", "Find the solutions",
                                      "  echo 'x^2 + y^2 = 4, x*y = 1' | gbmod solve -\n"
                                      "  gbmod solve system.ideal --real --digits 30");
    solve.add_flag("--real", a.solve.real, "List only the real ones");
    solve.add_flag("--isolated", a.solve.isolated, "Find only the isolated ones");
    add_number<unsigned>(solve, "--digits", a.solve.digits, "Of each coordinate (default: 15)");
    add_choice(solve, "--method", a.solve.method, "Of finding the numbers",
               {{"parametrization", SolveMethod::parametrization}, {"eigen", SolveMethod::eigen}});
    add_hints(solve, a);
    add_hints(add_computation(app, a, "decompose", "Split the solutions into components",
                              "  echo 'x*y, x*z' | gbmod decompose -\n"
                              "  gbmod decompose system.ideal --symmetric --test-factor 'x - y'"),
              a);
}

/// The words after the program's name, last first, as the parser takes them. Where polynomials are
/// expected, a blank keeps one that begins with a minus sign from being read as an option.
std::vector<std::string> shielded(const CLI::App& app, std::span<const char* const> words) {
    std::vector<std::string> result(words.begin(), words.end());
    const auto commands = app.get_subcommands([&](const CLI::App* command) {
        return !result.empty() && command->check_name(result[0]) &&
               command->get_option_no_throw("POLY") != nullptr;
    });
    for (std::string& word : result) {
        if (!commands.empty() && word.size() > 1 && word[0] == '-' && word[1] != '-' &&
            commands[0]->get_option_no_throw(word) == nullptr) {
            word.insert(0, 1, ' ');
        }
    }
    // --symmetric takes the next word only if that is a list of names.
    for (std::size_t i = 0; i < result.size(); ++i) {
        if (result[i] == "--symmetric" &&
            (i + 1 == result.size() || result[i + 1].find(',') == std::string::npos)) {
            result[i] += "=*";
        }
    }
    std::ranges::reverse(result);
    return result;
}

void add_commands(CLI::App& app, Arguments& a) {
    add_computation(app, a, "basis", "Compute the reduced Groebner basis",
                    "  gbmod basis system.ideal --order lex --prove\n"
                    "  echo 'x^2 + y^2 - 2, x*y - 1' | gbmod basis - --characteristic 32003")
        .add_flag("--cofactors", a.cofactors, "Also write each element in terms of the input");

    add_computation(app, a, "verify",
                    "Decide whether a list is a Groebner basis of exactly that ideal",
                    "  gbmod verify system.ideal result.txt\n"
                    "  gbmod verify system.ideal from-msolve.txt --order grevlex")
        .add_option("BASIS", a.second_file, "The list; header lines that it lacks are FILE's")
        ->required()
        ->type_name("");

    add_solver(app, a);
    add_questions(app, a);
    add_constructions(app, a);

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

std::variant<Arguments, ExitCode> parse_arguments(std::span<const char* const> words,
                                                  std::ostream& out, std::ostream& errors) {
    Arguments arguments;
    CLI::App app("Groebner bases over Q and modulo p.", "gbmod");
    app.footer(overview)->require_subcommand(0, 1);
    app.set_version_flag("--version", "gbmod " + std::string(version));
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    add_commands(app, arguments);
    try {
        app.parse(shielded(app, words));
    } catch (const CLI::ParseError& error) {
        return app.exit(error, out, errors) == 0 ? done : bad_input;
    }
    if (app.get_subcommands().empty()) {
        errors << app.help();
        return bad_input;
    }
    arguments.command = app.get_subcommands()[0]->get_name();
    for (const CLI::Option* const option : app.get_subcommands()[0]->parse_order()) {
        arguments.given.insert(option->get_name());
    }
    arguments.write.threads = arguments.engine.threads;
    return arguments;
}

}  // namespace gbmod::commands
