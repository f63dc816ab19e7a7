// From a finite basis, by linear algebra on the normal forms of monomials.
#include "lifting/planner/planner.hpp"
#include "lifting/proof/conversion_proof.hpp"

namespace gbmod::detail::routes::fglm {
namespace {

Bid bid(const Task& /*task*/, const Start& start, const EngineOptions& /*options*/) {
    return start.suits_linear_algebra() ? Bid{Bid::Role::outright, start.dense_work()} : Bid{};
}

std::optional<Plan> begin(Planner& planner, const Task& task, const Start& start, Meter& meter) {
    const Ordering& source = *start.basis_in;
    const auto prove = [&, source](const System& known, const System& basis) {
        return prove_by_normal_forms(planner.context(), known, source, basis, task.target);
    };
    return planner.begin_leg("fglm", task, start,
                             {{FglmStage{source, task.target}}, task.target, prove}, meter);
}

}  // namespace

extern const BasisRoute route{bid, begin};

}  // namespace gbmod::detail::routes::fglm
