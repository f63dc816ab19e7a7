#include "entry.hpp"

#include <filesystem>
#include <iostream>

#include "commands.hpp"
#include "output.hpp"
#include "watchdog.hpp"

namespace gbmod::program {
namespace {

ExitCode run(int count, const char* const* words, std::shared_ptr<Workers> workers) {
    std::variant<Arguments, ExitCode> parsed = parse_arguments(count, words);
    if (const ExitCode* const code = std::get_if<ExitCode>(&parsed)) {
        return *code;
    }
    auto& arguments = std::get<Arguments>(parsed);
    arguments.engine.workers = std::move(workers);
    if (!arguments.checkpoint.empty() && !arguments.output.empty() &&
        std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.checkpoint)) ==
            std::filesystem::weakly_canonical(std::filesystem::absolute(arguments.output))) {
        throw InputError("the result and the checkpoint need different files");
    }
    // Opening a pipe waits for its reader.
    const std::jthread watchdog = watch_limits(arguments.timeout, arguments.max_memory);
    Output output(arguments.output);
    const ExitCode code = run_command(arguments, output.stream());
    output.commit();
    return code;
}

ExitCode complain(const char* message, ExitCode code) {
    std::cerr << "gbmod: " << message << '\n';
    return code;
}

}  // namespace

int run_program(int count, const char* const* words, std::shared_ptr<Workers> workers) {
    std::ios::sync_with_stdio(false);
    handle_signals();
    try {
        return run(count, words, std::move(workers));
    } catch (const ParseError& error) {
        std::cerr << error.what() << '\n';
        return bad_input;
    } catch (const InputError& error) {
        return complain(error.what(), bad_input);
    } catch (const std::bad_alloc&) {
        return complain("out of memory", failure);
    } catch (const std::exception& error) {
        return complain(error.what(), failure);
    }
}

}  // namespace gbmod::program
