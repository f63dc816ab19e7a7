// A cheaper way to the images of a basis, from its elements that have been lifted already.
//
// The first elements are mostly the shortest, so a few primes finish them. But where degrees fall,
// F4 finds them late, and most of a replay is spent on the way there. A run that starts from them
// spares that work at every later prime. It gives the same images, and so the checkpoint and the
// check, which know only the generators, stay as they are.
#pragma once

#include "lifting/loop/lift.hpp"

namespace gbmod::detail {

struct Shortcut {
    /// The finished elements, and then the task's input.
    System input;
    std::shared_ptr<const Layout> input_layout;
    Recipe recipe;
    Learnt learnt;
};

/// Decides when a shortcut is worth learning, and learns it.
class ShortcutSearch {
public:
    /// `learnt` is the task's own run. The context and the task must outlive the object.
    ShortcutSearch(Context& context, const LiftTask& task, const Learnt& learnt);

    /// One that beats the best way so far, if it is likely to repay its learning. `finished` took
    /// that many primes, and has the share `progress` of all the terms.
    std::optional<Shortcut> find(const System& finished, std::size_t primes, double progress);

private:
    std::optional<Shortcut> learn(const System& finished, double budget);

    Context& context_;
    const LiftTask& task_;
    std::shared_ptr<const Layout> layout_;
    /// Of the best way so far. Empty if the task has no shortcuts.
    std::vector<Effort> efforts_left_;
    double image_work_ = 0;
    /// The finished elements that have been weighed, and the work of their residues at one prime.
    std::size_t weighed_ = 0;
    double loading_work_ = 0;
    /// Each failure doubles it, so that all of them together cost little more than the last.
    double least_gain_;
};

}  // namespace gbmod::detail
