#include "command_line.hpp"

#include <CLI/CLI.hpp>
#include <ostream>

namespace gbmod::table {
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

void give_text(Arguments& arguments, const Option& option, const std::string& text) {
    std::vector<std::string> words{text};
    if (option.kind == Kind::names) {
        words = parse_ideal("variables: " + text, {.source = option.name}).ring().variables();
    } else if (option.kind == Kind::numbers) {
        words = CLI::detail::split(text, ',');
        std::ranges::for_each(words, [](std::string& word) { CLI::detail::trim(word); });
    }
    try {
        for (const std::string& word : words) {
            arguments.give(option, word);
        }
    } catch (const InputError& error) {
        if (option.kind == Kind::choice || option.kind == Kind::word) {
            throw;
        }
        throw CLI::ValidationError(error.what());
    }
}

void add_option(CLI::App& command, const Option& option, Arguments& arguments) {
    const std::string name =
        option.letter == 0 ? option.name : std::string{'-', option.letter, ','} + option.name;
    const bool is_operand = !option.name.starts_with('-');
    const auto take = [&](const CLI::results_t& texts) {
        for (const std::string& text : texts) {
            give_text(arguments, option, text);
        }
        return true;
    };
    CLI::Option* const added = option.kind == Kind::flag
                                   ? command.add_flag_callback(
                                         name, [take] { take({"yes"}); }, option.help)
                                   : command.add_option(name, take, option.help)
                                         ->type_name(is_operand ? "" : option.label);
    added->required(is_operand || option.required)->group(option.advanced ? "Advanced" : "Options");
    if (option.kind == Kind::words || option.kind == Kind::polynomials) {
        added->expected(1, -1)->allow_extra_args(is_operand);
    }
    for (const std::string& other : option.excludes) {
        added->excludes(other);
    }
}

/// The words after the program's name, last first, as the parser takes them. Where polynomials are
/// expected, a blank keeps one that begins with a minus sign from being read as an option.
std::vector<std::string> shielded(const CLI::App* command, std::span<const char* const> words) {
    std::vector<std::string> result(words.begin(), words.end());
    const bool expects = command != nullptr && command->get_option_no_throw("POLY") != nullptr;
    for (std::size_t i = 0; i < result.size(); ++i) {
        std::string& word = result[i];
        if (expects && word.size() > 1 && word[0] == '-' && word[1] != '-' &&
            command->get_option_no_throw(word) == nullptr) {
            word.insert(0, 1, ' ');
        }
        // --symmetric takes the next word only if that is a list of names.
        if (word == "--symmetric" &&
            (i + 1 == result.size() || result[i + 1].find(',') == std::string::npos)) {
            word += "=*";
        }
    }
    std::ranges::reverse(result);
    return result;
}

}  // namespace

std::variant<Arguments, ExitCode> parse_arguments(std::span<const char* const> words,
                                                  std::ostream& out, std::ostream& errors) {
    CLI::App app("Groebner bases over Q and modulo p.", "gbmod");
    app.footer(overview)->require_subcommand(0, 1);
    app.set_version_flag("--version", "gbmod " + std::string(version));
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    // Only the command that is named first needs its options.
    const auto named =
        std::ranges::find_first_of(words, entries(), std::equal_to(), {}, &Command::name);
    std::optional<Arguments> arguments;
    CLI::App* chosen = nullptr;
    for (const Command& entry : entries()) {
        CLI::App* const command = app.add_subcommand(entry.name, entry.help)->group("Commands");
        if (named != words.end() && entry.name == *named) {
            chosen = command->footer("Examples:\n  " + CLI::detail::join(entry.examples, "\n  "));
            arguments.emplace(entry);
            for (const Option& option : entry.options) {
                add_option(*command, option, *arguments);
            }
        }
    }
    try {
        app.parse(shielded(chosen, words));
    } catch (const CLI::ParseError& error) {
        return app.exit(error, out, errors) == 0 ? done : bad_input;
    }
    if (app.get_subcommands().empty()) {
        errors << app.help();
        return bad_input;
    }
    arguments->check();
    return *std::move(arguments);
}

}  // namespace gbmod::table
