#include "commands.hpp"

#include <fmt/format.h>

#include <iostream>
#include <map>
#include <memory>

#include "files.hpp"
#include "progress.hpp"

namespace gbmod::program {
namespace {

/// What every command has at hand.
class Job {
public:
    Job(const Arguments& arguments, std::ostream& out)
        : arguments_(arguments), out_(out), display_(arguments.progress, arguments.quiet) {
        EngineOptions options = arguments.engine;
        options.progress = [this](const Progress& progress) { display_.show(progress); };
        if (arguments.rational) {
            engine_ = std::make_unique<RationalEngine>(options);
        } else {
            engine_ = std::make_unique<ModularEngine>(options);
        }
    }

    ExitCode basis() { return print(engine_->basis(system())); }

    ExitCode verify() {
        const Ideal ideal = system();
        const Verdict verdict =
            gbmod::verify(*engine_, ideal, read(arguments_.second_file, ideal.ring()));
        print(verdict);
        return verdict.accepted ? done : no;
    }

    ExitCode generate() {
        const Ideal ideal =
            generate_system(arguments_.family, arguments_.size, arguments_.family_options);
        const Ring ring(ideal.ring().variables(), arguments_.parse.order.value_or(Order()),
                        arguments_.parse.characteristic.value_or(0));
        out_ << Ideal(ring, ideal.generators());
        return done;
    }

private:
    static std::string name_of(const std::string& path) { return path == "-" ? "<stdin>" : path; }

    [[nodiscard]] Ideal read(const std::string& path, std::optional<Ring> defaults = {}) const {
        ParseOptions options = arguments_.parse;
        options.defaults = std::move(defaults);
        options.source = name_of(path);
        return parse_ideal(read_file(path), options);
    }

    /// The system, for a command that has no use for its conditions.
    [[nodiscard]] Ideal system() const {
        Ideal ideal = read(arguments_.file);
        if (!ideal.nonzero().empty() && !arguments_.quiet) {
            std::cerr << "gbmod: note: " << arguments_.command << " ignores the 'nonzero:' line\n";
        }
        return arguments_.reorder ? reorder_variables(ideal) : ideal;
    }

    /// JSON carries the statistics itself.
    [[nodiscard]] bool reports() const {
        return arguments_.write.statistics && arguments_.write.format != Format::json;
    }

    void report(const Statistics& statistics) const {
        if (!reports()) {
            return;
        }
        for (const auto& [name, value] : statistics) {
            const double* const seconds = std::get_if<double>(&value);
            std::cerr << fmt::format(
                "{}: {}\n", name,
                seconds != nullptr
                    ? fmt::format("{:.3f}", *seconds)
                    : std::visit([](const auto& held) { return fmt::to_string(held); }, value));
        }
    }

    ExitCode print(const Basis& result) {
        display_.clear();
        const auto start = std::chrono::steady_clock::now();
        write(out_, result, arguments_.write);
        Statistics statistics = result.statistics();
        statistics["seconds_writing"] =
            std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        if (reports() && !result.ring().parameters().empty()) {
            std::string list;
            for (const Polynomial& factor : leading_factors(result)) {
                list += (list.empty() ? "" : ", ") + factor.to_string();
            }
            statistics["leading_factors"] = list;
        }
        report(statistics);
        return done;
    }

    void print(const Verdict& result) {
        display_.clear();
        write(out_, result, arguments_.write);
        report(result.statistics);
    }

    const Arguments& arguments_;
    std::ostream& out_;
    ProgressDisplay display_;
    std::unique_ptr<Engine> engine_;
};

}  // namespace

ExitCode run_command(const Arguments& arguments, std::ostream& out) {
    const std::map<std::string_view, ExitCode (Job::*)()> commands{
        {"basis", &Job::basis}, {"verify", &Job::verify}, {"generate", &Job::generate}};
    Job job(arguments, out);
    return (job.*commands.at(arguments.command))();
}

}  // namespace gbmod::program
