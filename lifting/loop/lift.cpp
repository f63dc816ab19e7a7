#include "lifting/loop/lift.hpp"

#include <deque>
#include <list>
#include <utility>

#include "lifting/loop/accumulator.hpp"
#include "modular/field/dense.hpp"

namespace gbmod::detail {
namespace {

/// One wrong number in 2^24 looks right by chance; the check then catches it.
constexpr std::size_t first_margin = 24;
/// Rounds at random primes. That even two fail is unlikely.
constexpr std::size_t max_rounds = 40;
/// Less work than this, about a millisecond's, is not worth waking a thread for.
constexpr double worth_sharing = 3e6;

class Lifter {
public:
    Lifter(Context& context, const LiftTask& task)
        : context_(context),
          monitor_(context.monitor()),
          task_(task),
          layout_(layout_of(task.input)),
          waiting_(context.given_primes().begin(), context.given_primes().end()) {}

    System run(std::optional<Learnt> learnt) {
        if (learnt) {
            std::erase(waiting_, learnt->image.prime);
        }
        for (std::size_t rounds = waiting_.size() + max_rounds; rounds > 0; --rounds) {
            if (!learnt) {
                learnt = learn();
            }
            if (learnt) {
                if (std::optional<System> result = pursue(std::move(*learnt))) {
                    monitor_.count("primes_used", used_);
                    monitor_.count("primes_discarded", tried_ - used_);
                    return std::move(*result);
                }
            }
            learnt.reset();
        }
        throw Error("no result passed the check, at any of " + std::to_string(tried_) + " primes");
    }

private:
    struct Group {
        MonomialList leads;
        Accumulator images;
    };

    std::uint64_t next_prime() {
        if (waiting_.empty()) {
            return context_.fresh_prime();
        }
        const std::uint64_t prime = waiting_.front();
        waiting_.pop_front();
        return prime;
    }

    [[nodiscard]] MonomialList leads_of(const Image& image) const {
        return leading_monomials(*image.layout, task_.ordering.variables());
    }

    /// Images with different leading monomials are never mixed.
    Group& group_of(const Image& image) {
        MonomialList leads = leads_of(image);
        const auto found = std::ranges::find(groups_, leads, &Group::leads);
        return found != groups_.end()
                   ? *found
                   : groups_.emplace_back(Group{std::move(leads), {task_.ordering, margin_}});
    }

    std::optional<Learnt> learn() {
        const Monitor::Timer timer(monitor_, "learning");
        Meter meter(monitor_);
        Run run = context_.run(meter);
        run.reports = true;
        Replay replay;
        std::optional<Image> image = image_of(task_.input, layout_, next_prime());
        if (!image || !(image = task_.method(*image, run, &replay))) {
            ++tried_;
            return std::nullopt;
        }
        return Learnt{std::move(*image), std::move(replay)};
    }

    /// By the replay if there is one, and otherwise by a whole run.
    std::optional<Image> image_at(std::uint64_t prime, const Replay& replay, Run& run) const {
        const std::optional<Image> input = image_of(task_.input, layout_, prime);
        if (!input) {
            return std::nullopt;
        }
        return replay ? replay(*input, run) : task_.method(*input, run, nullptr);
    }

    std::optional<Image> independent_image(const Replay& replay) {
        const Monitor::Timer timer(monitor_, "checking");
        Meter meter(monitor_);
        Run run = context_.run(meter);
        return image_at(context_.fresh_prime(), task_.independent_check ? Replay() : replay, run);
    }

    /// Adds the images of some more primes to `group`, and returns how many joined it.
    std::size_t extend(Group& group, const Replay& replay, std::size_t count) {
        const Monitor::Timer timer(monitor_, "images");
        std::vector<std::uint64_t> primes(count);
        std::ranges::generate(primes, [&] { return next_prime(); });
        std::vector<std::optional<Image>> images(count);
        const std::uint64_t seed = context_.seed();
        std::atomic<std::size_t> work = 0;
        const bool shares = count > 1 && image_work_ * static_cast<double>(count) > worth_sharing;
        parallel_for(shares ? context_.threads() : 1, count, [&](std::size_t i) {
            Meter meter(monitor_);
            Run run{monitor_, meter, context_.kernel(), Random(seed + primes[i])};
            images[i] = image_at(primes[i], replay, run);
            work += static_cast<std::size_t>(meter.work()) +
                    (images[i] ? 50 * images[i]->residues.size() : 0);
        });
        batch_work_ = static_cast<double>(work);
        image_work_ = batch_work_ / static_cast<double>(count);
        tried_ += count;
        const std::size_t before = group.images.primes();
        for (std::optional<Image>& image : images) {
            if (image) {
                group_of(*image).images.add(*image);
                image.reset();
            }
        }
        return group.images.primes() - before;
    }

    /// The primes to add before the next attempt: few enough to overshoot little, and enough that
    /// all the attempts together cost a few times the last.
    [[nodiscard]] std::size_t batch_size(std::size_t primes) const {
        const std::size_t wanted = std::max<std::size_t>(1, primes / (primes < 256 ? 16 : 12));
        return image_work_ > worth_sharing ? round_up(wanted, thread_count(context_.threads()))
                                           : wanted;
    }

    std::optional<System> pursue(Learnt learnt) {
        ++tried_;
        Group& group = group_of(learnt.image);
        group.images.add(learnt.image);
        learnt.image = {};
        const std::optional<Image> check = independent_image(learnt.replay);
        if (!check || leads_of(*check) != group.leads) {
            return std::nullopt;
        }
        // Given primes may all be bad, so only the failures of random ones count against the trace.
        for (std::size_t joined = 0, failed = 0; !reconstruct(group);) {
            const std::size_t count = batch_size(group.images.primes());
            const std::size_t given = std::min(count, waiting_.size());
            const std::size_t added = extend(group, learnt.replay, count);
            joined += added;
            failed += count - std::min(count, added + given);
            if (failed > joined + 1) {
                return std::nullopt;
            }
            monitor_.report({.phase = "lifting",
                             .primes = group.images.primes(),
                             .lifted = group.images.progress()});
        }
        const Monitor::Timer timer(monitor_, "checking");
        if (agrees(group.images.result(), *check)) {
            used_ = group.images.primes();
            return std::move(group.images.result());
        }
        // The trace was unlucky, or a number only looked short. The group can be trusted in neither
        // case.
        groups_.remove_if([&](const Group& other) { return &other == &group; });
        margin_ += first_margin;
        return std::nullopt;
    }

    bool reconstruct(Group& group) {
        const Monitor::Timer timer(monitor_, "reconstruction");
        return group.images.reconstruct(monitor_, std::exchange(batch_work_, 0));
    }

    Context& context_;
    Monitor& monitor_;
    const LiftTask& task_;
    std::shared_ptr<const Layout> layout_;
    std::deque<std::uint64_t> waiting_;
    std::list<Group> groups_;
    std::size_t margin_ = first_margin;
    double image_work_ = 0;
    double batch_work_ = 0;
    std::size_t tried_ = 0;
    std::size_t used_ = 0;
};

}  // namespace

System lift(Context& context, const LiftTask& task, std::optional<Learnt> start) {
    return Lifter(context, task).run(std::move(start));
}

}  // namespace gbmod::detail
