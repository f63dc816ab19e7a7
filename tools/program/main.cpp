#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "watchdog.hpp"

namespace gbmod::program {
namespace {

ExitCode run(int count, const char* const* words) {
    const std::variant<Arguments, ExitCode> parsed = parse_arguments(count, words);
    if (const ExitCode* const code = std::get_if<ExitCode>(&parsed)) {
        return *code;
    }
    const auto& arguments = std::get<Arguments>(parsed);
    Output output(arguments.output);
    const std::jthread watchdog = watch_limits(arguments.timeout, arguments.max_memory);
    const ExitCode code = run_command(arguments, output.stream());
    output.commit();
    return code;
}

ExitCode complain(const char* message, ExitCode code) {
    std::cerr << "gbmod: " << message << '\n';
    return code;
}

}  // namespace
}  // namespace gbmod::program

int main(int argc, char** argv) {
    using namespace gbmod::program;
    std::ios::sync_with_stdio(false);
    handle_signals();
    try {
        return run(argc, argv);
    } catch (const gbmod::ParseError& error) {
        std::cerr << error.what() << '\n';
        return bad_input;
    } catch (const gbmod::InputError& error) {
        return complain(error.what(), bad_input);
    } catch (const std::bad_alloc&) {
        return complain("out of memory", failure);
    } catch (const std::exception& error) {
        return complain(error.what(), failure);
    }
}
