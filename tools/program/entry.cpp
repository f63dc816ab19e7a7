#include "entry.hpp"

#include <iostream>

#include "bindings/commands/command_line.hpp"
#include "bindings/commands/failure.hpp"
#include "files.hpp"
#include "output.hpp"
#include "progress.hpp"
#include "watchdog.hpp"

namespace gbmod::program {
namespace {

using namespace table;

class Terminal final : public Host {
public:
    explicit Terminal(const Arguments& arguments) : display_(arguments.progress, arguments.quiet) {}

    std::string read(const std::string& path) override {
        // The progress line would erase what is being typed.
        display_.clear();
        std::string text = read_file(path);
        display_.start();
        return text;
    }
    void say(const std::string& line) override { display_.say(line); }
    void show(const Progress& progress) override { display_.show(progress); }
    void make_way() override { display_.clear(); }
    void retire(const Basis& basis) override { keep_until_exit(basis); }

private:
    ProgressDisplay display_;
};

ExitCode run(int count, const char* const* words, std::shared_ptr<Workers> workers) {
    std::variant<Arguments, ExitCode> parsed =
        parse_arguments({words + 1, words + count}, std::cout, std::cerr);
    if (const ExitCode* const code = std::get_if<ExitCode>(&parsed)) {
        return *code;
    }
    auto& arguments = std::get<Arguments>(parsed);
    arguments.engine.workers = std::move(workers);
    // Opening a pipe waits for its reader.
    const std::jthread watchdog = watch_limits(arguments, stop_at_limit);
    Output output(arguments.output);
    Terminal terminal(arguments);
    const ExitCode code = run_command(arguments, terminal, output.stream());
    output.commit();
    return code;
}

ExitCode complain(std::string_view message, ExitCode code) {
    std::cerr << "gbmod: " << message << '\n';
    return code;
}

}  // namespace

void keep_until_exit(const Basis& basis) {
    static auto* const kept = new std::vector<Basis>();
    kept->push_back(basis);
}

int run_program(int count, const char* const* words, std::shared_ptr<Workers> workers) {
    return run_guarded([&] { return run(count, words, std::move(workers)); });
}

int run_guarded(const std::function<int()>& body) {
    std::ios::sync_with_stdio(false);
    handle_signals();
    try {
        return body();
    } catch (const ParseError& error) {
        std::cerr << error.what() << '\n';
        return bad_input;
    } catch (const InputError& error) {
        return complain(error.what(), bad_input);
    } catch (const std::exception& error) {
        return complain(describe_failure(error), failure);
    }
}

}  // namespace gbmod::program
