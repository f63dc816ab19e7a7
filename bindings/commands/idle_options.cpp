#include "idle_options.hpp"

#include <fmt/format.h>

namespace gbmod::commands {
namespace {

bool is_one_of(std::string_view word, std::string_view words) {
    return fmt::format(" {} ", words).find(fmt::format(" {} ", word)) != std::string::npos;
}

struct Rule {
    std::string_view options;
    bool applies;
    std::string reason;
};

/// The first that applies to an option gives the reason.
std::vector<Rule> rules_for(const Arguments& a, const Ring& ring) {
    const auto runs = [&](std::string_view commands) { return is_one_of(a.command, commands); };
    const std::string on_command = "on " + a.command;
    const bool solves = runs("solve decompose");
    const bool parametric = !ring.parameters().empty();
    const bool modulo_p = ring.characteristic() != 0;
    const bool shortcuts = a.shortcuts.truncate || a.shortcuts.remove_monomial_factors;
    const bool in_grevlex =
        runs("member") || (runs("info") && !a.monomials && a.polynomials.empty());
    const std::string order = ring.order().to_string();
    const bool sized = order.find('(') != std::string::npos;
    const bool single = order.find("),") == std::string::npos;
    const bool reverse_graded =
        single && (order.starts_with("grevlex") || order.starts_with("weighted"));
    const bool direct = reverse_graded || (a.rational && single && order.starts_with("grlex"));
    const std::string_view of_engines =
        "--engine --threads --seed --primes --progress --checkpoint --route --criteria "
        "--selection --upkeep --reduction --reducer";
    const std::string by_resultants =
        "with --method resultants, which is exact and computes no basis";
    return {
        {"--degree --seed", runs("generate") && a.family != "dense", "on the family " + a.family},
        {of_engines, runs("resultant"), "on resultant, which computes no basis"},
        {of_engines, a.by_resultants, by_resultants},
        {"--prove --truncate --remove-monomial-factors", a.by_resultants, by_resultants},
        {"--prove", runs("verify resultant"), on_command + ", whose result is always proved"},
        {"--prove", a.rational, "in the rational engine, whose results are always proved"},
        {"--order", solves || runs("minpoly") || a.pairwise || (in_grevlex && !a.cofactors),
         on_command + " here, which chooses its own order"},
        {"--order", runs("relations express u-resultant") && sized,
         "with sizes or weights, which do not fit the new variables; those are in grevlex"},
        {"--monic", runs("verify info reduce member syzygies express"),
         on_command + ", whose result cannot be scaled"},
        {"--primes --checkpoint", a.rational || modulo_p,
         "here: only the modular engine over Q uses primes"},
        {"--seed --threads", a.rational && !solves, "in the rational engine"},
        {"--reduction --reducer", !a.rational && !parametric, "without --engine rational"},
        {"--upkeep", !a.rational && a.engine.strategy.upkeep == Upkeep::interreduce,
         "as interreduce in the modular engine, which treats it as drop"},
        {"--truncate --remove-monomial-factors", !a.rational && (a.engine.prove || parametric),
         "in the modular engine with --prove or with parameters"},
        {"--truncate --remove-monomial-factors", !ring.algebraic().empty(),
         "with algebraic numbers"},
        {"--route", shortcuts || runs("syzygies") || (runs("member") && a.cofactors),
         "here: only the direct route gives this result"},
        {"--route",
         (a.rational || !parametric) && ring.algebraic().empty() &&
             (in_grevlex || runs("u-resultant") || (runs("basis verify info reduce") && direct)),
         "here: a basis in this order is computed directly"},
        {"--digits", modulo_p, "modulo p, where every coordinate is exact"},
        {"--test-factor --symmetric --monic", a.solve.method == SolveMethod::eigen,
         "with --method eigen, which finds no components"}};
}

}  // namespace

std::vector<std::string> notes_on_options(const Arguments& arguments, const Ring& ring) {
    const std::vector<Rule> rules = rules_for(arguments, ring);
    std::vector<std::string> notes;
    for (const std::string& option : arguments.given) {
        const auto found = std::ranges::find_if(rules, [&](const Rule& rule) {
            return rule.applies && is_one_of(option, rule.options);
        });
        if (found != rules.end()) {
            notes.push_back(fmt::format("{} has no effect {}", option, found->reason));
        }
    }
    return notes;
}

}  // namespace gbmod::commands
