#pragma once

#include <chrono>
#include <iosfwd>
#include <memory>
#include <thread>

#include "arguments.hpp"
#include "host.hpp"

namespace gbmod::commands {

/// What every command has at hand: its arguments, an engine, its input and its output.
class Job {
public:
    Job(const Arguments& arguments, Host& host, std::ostream& out);

    [[nodiscard]] const Arguments& arguments() const { return arguments_; }
    /// Once FILE has been read.
    [[nodiscard]] const Engine& engine() const { return *engine_; }
    /// Whether the format is another system's.
    [[nodiscard]] bool wants_script() const;
    /// To the host, unless it is empty or the job is quiet.
    void note(const std::string& text);
    /// Notes the options that have no effect on a system in this ring.
    void review_options(const Ring& ring);
    /// The stream for the result, once the progress line is out of its way.
    std::ostream& out();

    Ideal read(const std::string& path, std::optional<Ring> defaults = {});
    /// FILE. This also starts the engine, since a checkpoint belongs to the system.
    Ideal system(bool uses_conditions = false);
    /// For a system that comes from no text.
    void start(const Ideal& ideal);
    /// FILE's ring, before --reorder.
    [[nodiscard]] const Ring& written_ring() const { return *written_ring_; }
    /// Those of the command line. Their denominators are in the parameters.
    [[nodiscard]] std::vector<Fraction> operands(const Ring& ring) const;
    /// Without the denominators.
    [[nodiscard]] std::vector<Polynomial> polynomials(const Ring& ring) const;

    ExitCode print(const Basis& basis);
    /// To the host, if they were asked for and the format does not carry them.
    void report(const Statistics& statistics);
    /// Notes that --stats had no effect, if nothing was reported.
    void finish();

private:
    Ideal parse(const std::string& text, const std::string& path, ParseOptions options);
    [[nodiscard]] Ideal arranged(const Ideal& ideal) const;
    /// It can replace the ideal by the same one as an earlier release read it.
    std::shared_ptr<Checkpoint> open_checkpoint(Ideal& ideal, const std::string& text);
    void start_engine(std::shared_ptr<Checkpoint> checkpoint);
    [[nodiscard]] bool reports() const;
    /// Notes the size of the solution set, unless the result comes soon.
    void note_infinite(int dimension, const mpz_class& degree);

    const Arguments& arguments_;
    Host& host_;
    std::ostream& out_;
    std::unique_ptr<Engine> engine_;
    std::optional<Ring> written_ring_;
    bool reported_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::jthread reminder_;
};

}  // namespace gbmod::commands
