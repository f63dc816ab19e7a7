#pragma once

#include <chrono>
#include <memory>
#include <thread>

#include "idle_options.hpp"
#include "options.hpp"
#include "solver/questions/questions.hpp"

namespace gbmod::commands {

/// What a command has at hand: its options, its operands in one ring, and the computation.
class Job {
public:
    /// Notes what will be ignored, and starts the engine.
    Job(const Arguments& arguments, Inputs inputs);

    [[nodiscard]] const Arguments& arguments() const { return arguments_; }
    [[nodiscard]] const std::string& name() const { return arguments_.command->name; }
    template <class Value>
    Value operator[](const Typed<Value>& option) const {
        return option(arguments_);
    }
    [[nodiscard]] bool has(std::string_view option) const {
        return arguments_.given.contains(option);
    }
    void note(const std::string& text) const { arguments_.note(text); }
    /// For a system without a solution: notes it if the coefficients look like decimals.
    void note_rounding() const;

    /// Whatever the answer rests on is computed here, which gives it its status.
    detail::Computation& work() { return *work_; }
    /// The system's. One that the caller gave is at most converted.
    Basis basis();
    /// The same, in whichever order is quickest.
    Basis any_basis();

    [[nodiscard]] const Ideal& system() const { return *inputs_.system; }
    /// The system's ring, before --reorder.
    [[nodiscard]] const Ring& written_ring() const { return *written_ring_; }
    [[nodiscard]] const Ideal& other() const { return *inputs_.other; }
    /// The polynomials that were given, with any denominators.
    [[nodiscard]] const std::vector<Fraction>& fractions() const { return inputs_.polynomials; }
    /// Their numerators. Throws InputError unless the denominators are in the parameters.
    [[nodiscard]] std::vector<Polynomial> polynomials() const;

private:
    void note_ignored(const Ideal& ideal, const std::string& which) const;
    [[nodiscard]] Ideal arranged(const Ideal& ideal) const;
    /// It can replace the system by the same one as an earlier release read it.
    std::shared_ptr<Checkpoint> open_checkpoint();
    void start_engine();
    /// Notes the size of the solution set, unless the result comes soon.
    void note_infinite(int dimension, const mpz_class& degree);

    const Arguments& arguments_;
    Inputs inputs_;
    std::optional<Ring> written_ring_;
    std::unique_ptr<Engine> engine_;
    std::optional<detail::Computation> work_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::jthread reminder_;
};

/// Fills in one command of the table.
using Entry = void (*)(Command&);
// All of them, by the files that hold them.
std::vector<Entry> bases();
std::vector<Entry> solving();
std::vector<Entry> questions();
std::vector<Entry> constructions();

}  // namespace gbmod::commands
