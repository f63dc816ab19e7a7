// The commands solve and decompose.
#include "job.hpp"

namespace gbmod::commands {
namespace {

std::vector<std::string> names_in(const std::string& text) {
    return parse_ideal("variables: " + text, {.source = "--symmetric"}).ring().variables();
}

/// From `*`, from names that may be permuted at will, or from cycles in parentheses.
std::vector<Permutation> symmetries_from(const std::string& text, const Ideal& ideal) {
    if (text == "*") {
        std::vector<Permutation> found = evident_symmetries(ideal);
        if (found.empty()) {
            throw InputError(
                "no exchange, rotation or reversal of the variables permutes the equations; name "
                "the symmetry, as in --symmetric='(x,y)(z,w)'");
        }
        return found;
    }
    std::vector<Permutation> list;
    if (!text.starts_with('(')) {
        const std::vector<std::string> names = names_in(text);
        for (std::size_t j = 1; j < names.size(); ++j) {
            for (std::size_t i = 0; i < j; ++i) {
                list.push_back({{names[i], names[j]}});
            }
        }
        return list;
    }
    if (!text.ends_with(')')) {
        throw InputError("a cycle of --symmetric is not closed");
    }
    list.emplace_back();
    for (std::size_t start = 1; start < text.size();) {
        const std::size_t end = std::min(text.find(")(", start), text.size() - 1);
        list[0].push_back(names_in(text.substr(start, end - start)));
        start = end + 2;
    }
    return list;
}

/// The options that both commands share.
struct HintOptions {
    Typed<bool> nonnegative =
        flag("--nonnegative", "Only real solutions without a negative coordinate matter");
    Option factors{"--test-factor", Kind::polynomials, "A likely factor; may be repeated", "POLY"};
    Option symmetric{"--symmetric", Kind::words,
                     "Skip branches that a symmetry repeats: all of those found, or with =X,Y,... "
                     "any permutation of these, or with =(X,Y)(Z,W) that one",
                     "[=NAMES]"};

    Hints operator()(const Job& job) const {
        Hints hints{job[nonnegative], job.polynomials()};
        for (const std::string& text : words_of(symmetric, job.arguments())) {
            std::ranges::move(symmetries_from(text, job.system()),
                              std::back_inserter(hints.symmetries));
        }
        return hints;
    }
};

/// The solver itself draws at random and runs in threads, whatever the engine.
Rules solver_rules(const Job& job) {
    return {own_order(job), {{"--seed", "--threads"}, true, ""}};
}

/// Whether a component has no numbers. If so, notes the options that select among points.
bool note_symbolic(const Job& job, const Decomposition& found) {
    const bool symbolic = !found.components.empty() &&
                          (found.components[0].dimension > 0 || !found.ring.parameters().empty());
    for (const std::string option : {"--real", "--nonnegative"}) {
        if (symbolic && job.has(option)) {
            job.note(option +
                     " decides only about isolated points without parameters; any other component "
                     "is listed whether or not it has such a point");
        }
    }
    return symbolic;
}

void solve_entry(Command& command) {
    command = {"solve",
               "Find the solutions",
               {"echo 'x^2 + y^2 = 4, x*y = 1' | gbmod solve -",
                "gbmod solve system.ideal --real --digits 30"}};
    command.heeds_nonzero = true;
    command.heeds_inequalities = true;
    const auto real = flag("--real", "List only the real ones");
    const auto isolated = flag("--isolated", "Find only the isolated ones");
    const auto no_components = flag(
        "--no-components", "Leave out the components, which can take far longer than the points");
    const auto digits = number<unsigned>("--digits", "Of each coordinate", SolveOptions().digits);
    const auto method = choice<SolveMethod>(
        "--method", "Of finding the numbers",
        {{"parametrization", SolveMethod::parametrization}, {"eigen", SolveMethod::eigen}});
    const HintOptions hints;
    command.options = {real,   isolated,          no_components, digits,
                       method, hints.nonnegative, hints.factors, hints.symmetric};
    command.idle = [=](const Job& job) {
        Rules rules = solver_rules(job);
        rules.push_back({{digits.name},
                         job.written_ring().characteristic() != 0,
                         "modulo p, where every coordinate is exact"});
        rules.push_back({{hints.factors.name, hints.symmetric.name, "--monic"},
                         job[method] == SolveMethod::eigen,
                         "with --method eigen, which finds no components"});
        return rules;
    };
    command.run = [=](Job& job) -> Answer {
        const bool components = !job[no_components] && !job.arguments().spares_components;
        Solutions found =
            solve(job.work(), job.system(),
                  {hints(job), job[real], job[digits], job[method], job[isolated], components});
        if (found.dimension < 0) {
            job.note_rounding();
        }
        const bool symbolic = note_symbolic(job, found.decomposition);
        if (found.points.empty() && job.has(digits.name) &&
            job.written_ring().characteristic() == 0) {
            job.note("--digits has no effect, as no point is listed");
        }
        if (job.has("--monic") && job.arguments().prints_text && !symbolic &&
            job[method] != SolveMethod::eigen) {
            job.note("--monic has no effect, as no basis is listed");
        }
        if (job[no_components]) {
            detail::drop_components(found);
        }
        const Statistics statistics = found.decomposition.statistics;
        return {.whole = std::move(found), .statistics = statistics};
    };
}

void decompose_entry(Command& command) {
    command = {"decompose",
               "Split the solutions into components",
               {"echo 'x*y, x*z' | gbmod decompose -",
                "gbmod decompose system.ideal --symmetric --test-factor 'x - y'"}};
    command.heeds_nonzero = true;
    const HintOptions hints;
    command.options = {hints.nonnegative, hints.factors, hints.symmetric};
    command.idle = solver_rules;
    command.run = [=](Job& job) -> Answer {
        const Decomposition found = decompose(job.work(), job.system(), hints(job));
        if (found.components.empty()) {
            job.note_rounding();
        }
        note_symbolic(job, found);
        return {.whole = found, .statistics = found.statistics};
    };
}

}  // namespace

std::vector<Entry> solving() {
    return {solve_entry, decompose_entry};
}

}  // namespace gbmod::commands
