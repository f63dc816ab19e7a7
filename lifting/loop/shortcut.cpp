#include "lifting/loop/shortcut.hpp"

namespace gbmod::detail {
namespace {

/// To sort a term of the input, and enter it in the table of monomials.
constexpr double setup_per_term = 300;
/// A shortcut holds a copy of the finished elements, so they may not be most of the result.
constexpr double most_progress = 0.7;

bool has_shortcuts(const Recipe& recipe) {
    const auto* const stage = recipe.size() == 1 ? std::get_if<BasisStage>(recipe.data()) : nullptr;
    return stage != nullptr && stage->ordering.is_graded() && !stage->truncation.truncates() &&
           !stage->keeps_all;
}

}  // namespace

ShortcutSearch::ShortcutSearch(Context& context, const LiftTask& task, const Learnt& learnt)
    : context_(context),
      task_(task),
      layout_(learnt.image.layout),
      least_gain_(work_of::millisecond) {
    if (has_shortcuts(task.recipe) && !learnt.efforts_left.empty()) {
        efforts_left_ = learnt.efforts_left;
        image_work_ = efforts_left_[0].replay;
    }
}

std::optional<Shortcut> ShortcutSearch::find(const System& finished, std::size_t primes,
                                             double progress) {
    if (efforts_left_.empty() || progress > most_progress) {
        return std::nullopt;
    }
    for (; weighed_ < finished.size(); ++weighed_) {
        loading_work_ += static_cast<double>(reduction_work(finished[weighed_]));
    }
    const Effort& left = efforts_left_[finished.size()];
    // The primes to come cannot be known. They are taken to be fewer as the result fills up.
    const double gain =
        (image_work_ - left.replay - loading_work_) * static_cast<double>(primes) * (1 - progress);
    const double terms = progress * static_cast<double>(count_terms(*layout_));
    if (gain < std::max(least_gain_, 2 * (left.learning + setup_per_term * terms))) {
        return std::nullopt;
    }
    std::optional<Shortcut> found = learn(finished, gain);
    if (!found || found->learnt.efforts_left[0].replay + loading_work_ >= image_work_) {
        least_gain_ = 2 * gain;
        return std::nullopt;
    }
    efforts_left_ = found->learnt.efforts_left;
    image_work_ = efforts_left_[0].replay + loading_work_;
    context_.monitor().count("shortcuts");
    return found;
}

std::optional<Shortcut> ShortcutSearch::learn(const System& finished, double budget) {
    const Monitor::Timer timer(context_.monitor(), "learning");
    System input = finished;
    input.insert(input.end(), task_.input.begin(), task_.input.end());
    const Ordering& ordering = std::get<BasisStage>(task_.recipe[0]).ordering;
    Recipe recipe{CompletionStage{
        ordering, {leading_monomials(*layout_, ordering.variables()), finished.size()}}};
    const Image image = context_.fresh_image(input);
    Meter all(context_.monitor());
    std::optional<Learnt> learnt = attempt<Learnt>(all, budget, [&](Meter& meter) {
        Run run = context_.run(meter);
        return method_of(recipe)(image, run, {.replay = true}).value();
    });
    // Other terms mean an unlucky prime, or an element that only looked finished.
    if (!learnt || !learnt->replay || *learnt->image.layout != *layout_) {
        return std::nullopt;
    }
    return Shortcut{std::move(input), image.layout, std::move(recipe), std::move(*learnt)};
}

}  // namespace gbmod::detail
