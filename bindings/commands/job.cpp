#include "job.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <condition_variable>
#include <sstream>

#include "checkpoint.hpp"
#include "idle_options.hpp"
#include "results.hpp"

namespace gbmod::commands {

Job::Job(const Arguments& arguments, Host& host, std::ostream& out)
    : arguments_(arguments), host_(host), out_(out) {}

bool Job::wants_script() const {
    return arguments_.write.format != Format::text && arguments_.write.format != Format::json;
}

void Job::note(const std::string& text) {
    if (!text.empty() && !arguments_.quiet) {
        host_.say("gbmod: note: " + text);
    }
}

void Job::review_options(const Ring& ring) {
    for (const std::string& text : notes_on_options(arguments_, ring)) {
        note(text);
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

std::ostream& Job::out() {
    reminder_ = {};
    host_.make_way();
    return out_;
}

Ideal Job::parse(const std::string& text, const std::string& path, ParseOptions options) {
    options.source = path == "-" ? "<stdin>" : path;
    options.note = [this](const std::string& doubt) { note(doubt); };
    return parse_ideal(text, options);
}

Ideal Job::read(const std::string& path, std::optional<Ring> defaults) {
    const std::string text = host_.read(path);
    ParseOptions options = arguments_.parse;
    options.defaults = std::move(defaults);
    Ideal ideal = parse(text, path, options);
    if (!ideal.nonzero().empty()) {
        note(arguments_.command + " ignores the 'nonzero:' line and any != of " + path);
    }
    if (!ideal.inequalities().empty()) {
        note(arguments_.command + " ignores the inequalities of " + path);
    }
    return ideal;
}

Ideal Job::arranged(const Ideal& ideal) const {
    return arguments_.reorder ? reorder_variables(ideal) : ideal;
}

std::shared_ptr<Checkpoint> Job::open_checkpoint(Ideal& ideal, const std::string& text) {
    const auto open_for = [&](const Ideal& system) {
        return checkpoint_for(arguments_.checkpoint, system, std::bind_front(&Job::note, this));
    };
    try {
        return open_for(ideal);
    } catch (const InputError&) {
        if (ideal.ring().parameters().empty()) {
            throw;
        }
    }
    ParseOptions options = arguments_.parse;
    options.multiply_denominators = true;
    return open_for(ideal = arranged(parse_ideal(text, options)));
}

Ideal Job::system(bool uses_conditions) {
    const std::string text = host_.read(arguments_.file);
    Ideal ideal = parse(text, arguments_.file, arguments_.parse);
    if (!ideal.nonzero().empty() && !uses_conditions) {
        note(arguments_.command + " ignores the 'nonzero:' line and any !=");
    }
    if (!ideal.inequalities().empty() && arguments_.command != "solve") {
        note(arguments_.command + " ignores the inequalities");
    }
    // A polynomial on the command line can bring a radical of its own.
    for (const std::string& argument : arguments_.polynomials) {
        const Ring ring = parse_fraction(ideal.ring(), argument).numerator.ring();
        if (ring != ideal.ring()) {
            ideal = ideal.in(ring);
        }
    }
    review_options(ideal.ring());
    if (wants_script()) {
        // What the format cannot hold is better refused before the work.
        std::ostringstream unused;
        write(unused, Ideal(ideal.ring(), {Polynomial(ideal.ring(), 1)}), arguments_.write);
    }
    written_ring_ = ideal.ring();
    ideal = arranged(ideal);
    if (arguments_.reorder) {
        note(ideal.ring() == *written_ring_
                 ? "--reorder has no effect, as the variables are arranged already"
                 : fmt::format("--reorder works with the variables as {}",
                               fmt::join(ideal.ring().variables(), ", ")));
    }
    start_engine(arguments_.checkpoint.empty() ? nullptr : open_checkpoint(ideal, text));
    return ideal;
}

void Job::start(const Ideal& ideal) {
    review_options(ideal.ring());
    start_engine(arguments_.checkpoint.empty() ? nullptr
                                               : checkpoint_for(arguments_.checkpoint, ideal,
                                                                std::bind_front(&Job::note, this)));
}

void Job::start_engine(std::shared_ptr<Checkpoint> checkpoint) {
    EngineOptions options = arguments_.engine;
    options.progress = [this](const Progress& progress) { host_.show(progress); };
    options.on_infinite = std::bind_front(&Job::note_infinite, this);
    options.checkpoint = std::move(checkpoint);
    if (arguments_.rational) {
        engine_ = std::make_unique<RationalEngine>(options);
    } else {
        engine_ = std::make_unique<ModularEngine>(options);
    }
}

std::vector<Fraction> Job::operands(const Ring& ring) const {
    std::vector<Fraction> list;
    list.reserve(arguments_.polynomials.size());
    for (const std::string& text : arguments_.polynomials) {
        list.push_back(as_operand(parse_fraction(ring, text)));
    }
    return list;
}

std::vector<Polynomial> Job::polynomials(const Ring& ring) const {
    std::vector<Polynomial> list;
    std::ranges::transform(operands(ring), std::back_inserter(list), &Fraction::numerator);
    return list;
}

bool Job::reports() const {
    return arguments_.write.statistics && arguments_.write.format != Format::json;
}

void Job::report(const Statistics& statistics) {
    reported_ = reported_ || !statistics.empty();
    if (!reports()) {
        return;
    }
    for (const auto& [name, value] : statistics) {
        const double* const seconds = std::get_if<double>(&value);
        const auto plain = [](const auto& held) { return fmt::to_string(held); };
        host_.say(fmt::format(
            "{}: {}", name,
            seconds != nullptr ? fmt::format("{:.3f}", *seconds) : std::visit(plain, value)));
    }
}

void Job::finish() {
    if (arguments_.write.statistics && !reported_) {
        note("--stats has no effect here, as this result has no statistics");
    }
}

ExitCode Job::print(const Basis& basis) {
    const auto start = std::chrono::steady_clock::now();
    write(out(), basis, arguments_.write);
    Statistics statistics = basis.statistics();
    statistics["seconds_writing"] =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (reports() && !basis.ring().parameters().empty()) {
        std::string list;
        for (const Polynomial& factor : leading_factors(basis)) {
            list += (list.empty() ? "" : ", ") + factor.to_string();
        }
        statistics["leading_factors"] = list;
    }
    report(statistics);
    host_.retire(basis);
    return done;
}

}  // namespace gbmod::commands
