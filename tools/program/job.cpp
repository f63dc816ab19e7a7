#include "job.hpp"

#include <fmt/format.h>

#include <iostream>
#include <sstream>

#include "files.hpp"

namespace gbmod::program {

Job::Job(const Arguments& arguments, std::ostream& out)
    : arguments_(arguments), out_(out), display_(arguments.progress, arguments.quiet) {}

bool Job::wants_script() const {
    return arguments_.write.format != Format::text && arguments_.write.format != Format::json;
}

void Job::note(const std::string& text) const {
    if (!text.empty() && !arguments_.quiet) {
        std::cerr << "gbmod: note: " << text << '\n';
    }
}

std::ostream& Job::out() {
    display_.clear();
    return out_;
}

Ideal Job::read(const std::string& path, std::optional<Ring> defaults) const {
    ParseOptions options = arguments_.parse;
    options.defaults = std::move(defaults);
    options.source = path == "-" ? "<stdin>" : path;
    return parse_ideal(read_file(path), options);
}

Ideal Job::system(bool uses_conditions) {
    Ideal ideal = read(arguments_.file);
    if (!ideal.nonzero().empty() && !uses_conditions) {
        note(arguments_.command + " ignores the 'nonzero:' line");
    }
    if (wants_script()) {
        // What the format cannot hold is better refused before the work.
        std::ostringstream unused;
        write(unused, Ideal(ideal.ring(), {}), arguments_.write);
    }
    if (arguments_.reorder) {
        ideal = reorder_variables(ideal);
    }
    EngineOptions options = arguments_.engine;
    options.progress = [this](const Progress& progress) { display_.show(progress); };
    if (!arguments_.checkpoint.empty()) {
        if (arguments_.rational || ideal.ring().characteristic() != 0) {
            note("only the modular engine over Q has primes to keep in a checkpoint");
        }
        // Stored checkpoints depend on this text.
        std::ostringstream problem;
        problem << ideal;
        options.checkpoint = std::make_shared<Checkpoint>(arguments_.checkpoint, problem.str());
    }
    if (arguments_.rational) {
        engine_ = std::make_unique<RationalEngine>(options);
    } else {
        engine_ = std::make_unique<ModularEngine>(options);
    }
    return ideal;
}

std::vector<Polynomial> Job::polynomials(const Ring& ring) const {
    std::vector<Polynomial> list;
    list.reserve(arguments_.polynomials.size());
    for (const std::string& text : arguments_.polynomials) {
        list.push_back(parse_polynomial(ring, text));
    }
    return list;
}

bool Job::reports() const {
    return arguments_.write.statistics && arguments_.write.format != Format::json;
}

void Job::report(const Statistics& statistics) const {
    if (!reports()) {
        return;
    }
    for (const auto& [name, value] : statistics) {
        const double* const seconds = std::get_if<double>(&value);
        const auto plain = [](const auto& held) { return fmt::to_string(held); };
        std::cerr << fmt::format(
            "{}: {}\n", name,
            seconds != nullptr ? fmt::format("{:.3f}", *seconds) : std::visit(plain, value));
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
    // Freeing millions of coefficients one by one would only delay the exit.
    static auto* const kept = new std::vector<Basis>();
    kept->push_back(basis);
    return done;
}

}  // namespace gbmod::program
