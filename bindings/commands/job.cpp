#include "job.hpp"

#include <fmt/ranges.h>

#include <condition_variable>
#include <sstream>

namespace gbmod::commands {
namespace {

/// Halves, quarters and eighths are more likely to be meant exactly.
bool looks_rounded(const Term& term) {
    mpz_class rest = term.coefficient.get_den();
    const auto remove = [&](const mpz_class& prime) {
        return mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), prime.get_mpz_t());
    };
    const bool fine = remove(2) > 3;
    return (remove(5) > 0 || fine) && rest == 1;
}

/// Stored checkpoints depend on this text, which has no denominators but the poles.
std::string problem_of(const Ideal& system) {
    std::ostringstream problem;
    problem << Ideal(system.ring(), system.generators(), system.nonzero());
    for (const Polynomial& pole : system.poles()) {
        problem << '/' << pole;
    }
    return problem.str();
}

}  // namespace

Job::Job(const Arguments& arguments, Inputs inputs)
    : arguments_(arguments), inputs_(std::move(inputs)) {
    if (!inputs_.system) {
        review_options(*this);
        return;
    }
    note_ignored(system(), "");
    // A polynomial can bring a radical of its own.
    written_ring_ = fractions().empty() ? system().ring() : fractions().back().numerator.ring();
    review_options(*this);
    if (arguments.wants_script()) {
        // What the format cannot hold is better refused before the work.
        std::ostringstream unused;
        write(unused, Ideal(written_ring(), {Polynomial(written_ring(), 1)}), arguments.write);
    }
    inputs_.system = arranged(system());
    if (arguments.reorder) {
        note(system().ring() == written_ring()
                 ? "--reorder has no effect, as the variables are arranged already"
                 : fmt::format("--reorder works with the variables as {}",
                               fmt::join(system().ring().variables(), ", ")));
    }
    start_engine();
    for (Fraction& f : inputs_.polynomials) {
        f = {f.numerator.in(system().ring()), f.denominator.in(system().ring())};
    }
    if (inputs_.other) {
        note_ignored(other(), " of the second system");
    }
}

void Job::note_ignored(const Ideal& ideal, const std::string& which) const {
    if (!ideal.nonzero().empty() && !arguments_.command->heeds_nonzero) {
        note(name() + " ignores the 'nonzero:' line and any !=" + which);
    }
    if (!ideal.inequalities().empty() && !arguments_.command->heeds_inequalities) {
        note(name() + " ignores the inequalities" + which);
    }
}

Ideal Job::arranged(const Ideal& ideal) const {
    const Ideal extended = ideal.ring() == written_ring() ? ideal : ideal.in(written_ring());
    return arguments_.reorder ? reorder_variables(extended) : extended;
}

std::shared_ptr<Checkpoint> Job::open_checkpoint() {
    const auto open = [&] {
        return std::make_shared<Checkpoint>(arguments_.checkpoint, problem_of(system()),
                                            std::bind_front(&Job::note, this));
    };
    try {
        return open();
    } catch (const InputError&) {
        if (system().ring().parameters().empty() || !inputs_.as_first_read) {
            throw;
        }
    }
    inputs_.system = arranged(inputs_.as_first_read());
    return open();
}

void Job::start_engine() {
    EngineOptions options = arguments_.engine;
    options.on_infinite = std::bind_front(&Job::note_infinite, this);
    options.checkpoint = arguments_.checkpoint.empty() ? nullptr : open_checkpoint();
    if (arguments_.rational) {
        engine_ = std::make_unique<RationalEngine>(std::move(options));
    } else {
        engine_ = std::make_unique<ModularEngine>(std::move(options));
    }
    work_.emplace(*engine_);
}

Basis Job::basis() {
    const std::optional<Basis>& known = inputs_.basis;
    const Ring& ring = system().ring();
    if (!known || (known->status() != Status::proved && arguments_.engine.prove)) {
        return work().basis(system());
    }
    if (known->ring() == ring) {
        return work().trust(*known);
    }
    // An operand's radical, or an option, can make the rings differ in more than the order.
    return known->ring().with_order(Order::lex()) == ring.with_order(Order::lex())
               ? work().convert(work().trust(*known), ring.order())
               : work().basis(system());
}

Basis Job::any_basis() {
    return inputs_.basis ? basis() : work().basis(system(), Order::grevlex());
}

std::vector<Polynomial> Job::polynomials() const {
    std::vector<Polynomial> list;
    for (const Fraction& f : fractions()) {
        if (!Ideal::of_fractions(f.numerator.ring(), {f}).poles().empty()) {
            throw InputError("a variable stands in the denominator of " + f.to_string() +
                             "; multiply it out");
        }
        list.push_back(f.numerator);
    }
    return list;
}

void Job::note_rounding() const {
    if (std::ranges::any_of(system().generators(), [](const Polynomial& f) {
            return std::ranges::any_of(f.terms(), looks_rounded);
        })) {
        note(
            "decimals are taken as exact. If they are rounded or measured, that can be why "
            "there is no solution: leave out any equation that the others should imply");
    }
}

void Job::note_infinite(int dimension, const mpz_class& degree) {
    const std::string text = fmt::format(
        "the solutions are infinitely many, of dimension {}{}, and their components can take long. "
        "`solve --isolated` finds the isolated points alone, a `nonzero:` line can exclude "
        "degenerate solutions, and {} more equation{} would leave points",
        dimension, degree == 0 ? "" : " and degree " + degree.get_str(), dimension,
        dimension == 1 ? "" : "s");
    // A limit of time must not end the run before this is said.
    const std::chrono::duration<double> patience(std::min(2.0, arguments_.timeout.value_or(4) / 2));
    reminder_ = std::jthread([=, this](const std::stop_token& over) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        if (!std::condition_variable_any().wait_until(lock, over, start_ + patience,
                                                      [&] { return over.stop_requested(); })) {
            note(text);
        }
    });
}

}  // namespace gbmod::commands
