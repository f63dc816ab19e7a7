#include "idle_options.hpp"

#include "job.hpp"

namespace gbmod::commands {

Rule unscalable(const Job& job) {
    return {{"--monic"}, true, "on " + job.name() + ", whose result cannot be scaled"};
}

Rule own_order(const Job& job, bool applies) {
    return {{"--order"}, applies, "on " + job.name() + " here, which chooses its own order"};
}

Rule direct_route(const Job& job, bool in_grevlex) {
    const Ring& ring = job.written_ring();
    const bool rational = job.arguments().rational;
    const std::string order = ring.order().to_string();
    const bool direct = order.find("),") == std::string::npos &&
                        (order.starts_with("grevlex") || order.starts_with("weighted") ||
                         (rational && order.starts_with("grlex")));
    const bool plain = (rational || ring.parameters().empty()) && ring.algebraic().empty();
    return {{"--route"},
            plain && (in_grevlex || direct),
            "here: a basis in this order is computed directly"};
}

Rule unsized_order(const Job& job) {
    return {{"--order"},
            job.written_ring().order().to_string().find('(') != std::string::npos,
            "with sizes or weights, which do not fit the new variables; those are in grevlex"};
}

Rule only_direct(bool applies) {
    return {{"--route"}, applies, "here: only the direct route gives this result"};
}

Rule no_engine(bool applies, std::string reason) {
    return {{"--engine", "--threads", "--seed", "--primes", "--progress", "--checkpoint", "--route",
             "--criteria", "--selection", "--upkeep", "--reduction", "--reducer"},
            applies,
            std::move(reason)};
}

void review_options(const Job& job) {
    const Arguments& a = job.arguments();
    // Options sort before operands. A small call without any is spared the rules.
    if (a.given.empty() || !a.given.begin()->first.starts_with('-')) {
        return;
    }
    Rules rules = a.command->idle ? a.command->idle(job) : Rules();
    if (a.command->reads_system) {
        const Ring& ring = job.written_ring();
        rules.insert(
            rules.end(),
            {{{"--prove"}, a.rational, "in the rational engine, whose results are always proved"},
             {{"--primes", "--checkpoint"},
              a.rational || ring.characteristic() != 0,
              "here: only the modular engine over Q uses primes"},
             {{"--seed", "--threads"}, a.rational, "in the rational engine"},
             {{"--reduction", "--reducer"},
              !a.rational && ring.parameters().empty(),
              "without --engine rational"},
             {{"--upkeep"},
              !a.rational && a.engine.strategy.upkeep == Upkeep::interreduce,
              "as interreduce in the modular engine, which treats it as drop"}});
    }
    for (const auto& given : a.given) {
        const auto found = std::ranges::find_if(rules, [&](const Rule& rule) {
            return rule.applies && std::ranges::count(rule.options, given.first) != 0;
        });
        if (found != rules.end() && !found->reason.empty()) {
            a.note(given.first + " has no effect " + found->reason);
        }
    }
}

}  // namespace gbmod::commands
