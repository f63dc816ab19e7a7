#include "solving.hpp"

#include "results.hpp"

namespace gbmod::commands {
namespace {

/// What selects or prints points does nothing to a component that has no numbers.
void note_unapplied(Job& job, const Decomposition& found, bool has_points) {
    const Arguments& a = job.arguments();
    const bool symbolic = !found.components.empty() &&
                          (found.components[0].dimension > 0 || !found.ring.parameters().empty());
    for (const std::string option : {"--real", "--nonnegative"}) {
        if (symbolic && a.given.contains(option)) {
            job.note(option +
                     " decides only about isolated points without parameters; any other component "
                     "is listed whether or not it has such a point");
        }
    }
    if (!has_points && a.given.contains("--digits") && found.ring.characteristic() == 0) {
        job.note("--digits has no effect, as no point is listed");
    }
    if (a.command == "solve" && a.write.monic && a.write.format == Format::text && !symbolic &&
        a.solve.method != SolveMethod::eigen) {
        job.note("--monic has no effect, as no basis is listed");
    }
}

SolveOptions options_for(const Job& job, const Ideal& ideal) {
    SolveOptions options = job.arguments().solve;
    options.hints.test_factors = job.polynomials(ideal.ring());
    for (const std::string& text : job.arguments().symmetries) {
        std::ranges::move(symmetries_from(text, ideal),
                          std::back_inserter(options.hints.symmetries));
    }
    return options;
}

}  // namespace

ExitCode solve_system(Job& job) {
    const Ideal ideal = job.system(true);
    const Solutions solutions = solve(job.engine(), ideal, options_for(job, ideal));
    write(job.out(), solutions, job.arguments().write);
    if (solutions.dimension < 0) {
        job.note(note_on_rounding(ideal));
    }
    note_unapplied(job, solutions.decomposition, !solutions.points.empty());
    job.report(solutions.decomposition.statistics);
    return done;
}

ExitCode decompose_system(Job& job) {
    const Ideal ideal = job.system(true);
    const Decomposition found = decompose(job.engine(), ideal, options_for(job, ideal).hints);
    write(job.out(), found, job.arguments().write);
    if (found.components.empty()) {
        job.note(note_on_rounding(ideal));
    }
    note_unapplied(job, found, false);
    job.report(found.statistics);
    return done;
}

}  // namespace gbmod::commands
