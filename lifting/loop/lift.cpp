#include "lifting/loop/lift.hpp"

#include <deque>
#include <list>
#include <utility>

#include "lifting/loop/kept.hpp"
#include "lifting/loop/source.hpp"
#include "lifting/reconstruction/accumulator.hpp"

namespace gbmod::detail {
namespace {

/// One wrong number in 2^24 looks right by chance; the check then catches it.
constexpr std::size_t first_margin = 24;
/// Rounds at random primes. That even two fail is unlikely.
constexpr std::size_t max_rounds = 40;

class Lifter {
public:
    Lifter(Context& context, const LiftTask& task)
        : context_(context),
          monitor_(context.monitor()),
          task_(task),
          layout_(layout_of(task.input)),
          suits_(filter_for(task.recipe, task.input)) {
        const std::vector<std::uint64_t>& first =
            task.primes ? *task.primes : context.given_primes();
        waiting_.assign(first.begin(), first.end());
    }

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
        throw OutOfLuck("no result passed the check, at any of " + std::to_string(tried_) +
                        " primes");
    }

    [[nodiscard]] std::size_t primes_used() const { return used_; }

private:
    struct Group {
        MonomialList leads;
        Accumulator images;
    };

    std::uint64_t next_prime() {
        if (waiting_.empty()) {
            return context_.fresh_prime(suits_);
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
        const std::optional<Image> input = image_of(task_.input, layout_, next_prime());
        std::optional<Learnt> learnt =
            input ? task_.method(*input, run, {.replay = true, .reports = true}) : std::nullopt;
        tried_ += learnt ? 0 : 1;
        return learnt;
    }

    std::optional<Image> independent_image(const ImageSource& source, const Replay& replay) {
        const Monitor::Timer timer(monitor_, "checking");
        Meter meter(monitor_);
        Run run = context_.run(meter);
        return source.image_at(context_.fresh_prime(suits_),
                               task_.independent_check ? Replay() : replay, run);
    }

    void add(const Image& image) {
        if (seen_.insert(image.prime).second) {
            group_of(image).images.add(image, context_.threads());
        }
    }

    /// Adds the images of some more primes to `group`, and returns how many joined it.
    std::size_t extend(Group& group, ImageSource& source, std::size_t count) {
        const Monitor::Timer timer(monitor_, "images");
        std::vector<std::uint64_t> primes(count);
        std::ranges::generate(primes, [&] { return next_prime(); });
        std::vector<std::optional<Image>> images = source.compute(primes);
        batch_work_ = source.image_work() * static_cast<double>(count);
        tried_ += count;
        all_work_ += batch_work_;
        const std::size_t before = group.images.primes();
        for (std::optional<Image>& image : images) {
            if (image) {
                add(*image);
                image.reset();
            }
        }
        return group.images.primes() - before;
    }

    void take_shortcut(Group& group, ShortcutSearch& search, ImageSource& source) {
        Accumulator& images = group.images;
        // A prime that was given is used as the caller expects, on the generators alone.
        std::optional<Shortcut> shortcut =
            waiting_.empty() ? search.find(images.result(), images.primes(), images.progress())
                             : std::nullopt;
        if (shortcut) {
            ++tried_;
            add(shortcut->learnt.image);
            source.take(std::move(*shortcut));
        }
    }

    void resume(ImageSource& source) {
        for (const std::uint64_t prime : source.stored_primes()) {
            monitor_.poll();
            context_.set_aside(prime);
            std::erase(waiting_, prime);
            if (const auto image = seen_.contains(prime) ? std::nullopt : source.stored(prime)) {
                ++tried_;
                add(*image);
                // Whatever it cost then, it was worth as much as its reconstruction now.
                batch_work_ += 1000 * static_cast<double>(image->residues.size());
            }
        }
    }

    /// The primes to add before the next attempt: few enough to overshoot little, and enough that
    /// all the attempts together cost a few times the last.
    static std::size_t batch_size(std::size_t primes) {
        return std::max<std::size_t>(1, primes / (primes < 256 ? 16 : 12));
    }

    std::optional<System> pursue(Learnt learnt) {
        ++tried_;
        add(learnt.image);
        Group& group = group_of(learnt.image);
        ImageSource source(context_, task_, layout_, learnt);
        ShortcutSearch shortcuts(context_, task_, learnt);
        learnt.image = {};
        // With a fixed seed, a resumed run could draw a prime for the check that the file holds.
        if (learnt.check) {
            seen_.insert(learnt.check->prime);
        }
        resume(source);
        const std::optional<Image> check = learnt.check || task_.check
                                               ? std::move(learnt.check)
                                               : independent_image(source, learnt.replay);
        if (check ? leads_of(*check) != group.leads : !task_.check) {
            return std::nullopt;
        }
        learnt = {};
        // Given primes may all be bad, so only the failures of random ones count against the trace.
        for (std::size_t joined = 0, failed = 0; !reconstruct(group);) {
            take_shortcut(group, shortcuts, source);
            const std::size_t count = source.batch_size(batch_size(group.images.primes()));
            const std::size_t given = std::min(count, waiting_.size());
            const std::size_t added = extend(group, source, count);
            joined += added;
            failed += count - std::min(count, added + given);
            if (failed > joined + 1) {
                return std::nullopt;
            }
            monitor_.report({.phase = "lifting",
                             .primes = group.images.primes(),
                             .lifted = group.images.progress()});
            if (task_.after_batch) {
                task_.after_batch(group.images.primes(), all_work_);
            }
        }
        const Monitor::Timer timer(monitor_, "checking");
        if (check ? agrees(group.images.result(), *check, context_.threads())
                  : task_.check(group.images.result())) {
            used_ = group.images.primes();
            return std::move(group.images.result());
        }
        // The trace was unlucky, or a number only looked short. The group can be trusted in neither
        // case.
        groups_.remove_if([&](const Group& other) { return &other == &group; });
        source.forget_stored();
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
    PrimeFilter suits_;
    std::deque<std::uint64_t> waiting_;
    std::list<Group> groups_;
    std::size_t margin_ = first_margin;
    std::unordered_set<std::uint64_t> seen_;
    double batch_work_ = 0;
    double all_work_ = 0;
    std::size_t tried_ = 0;
    std::size_t used_ = 0;
};

}  // namespace

System lift(Context& context, const LiftTask& task, std::optional<Learnt> start) {
    Lifter lifter(context, task);
    const KeptResult kept(context, task.input, task.recipe);
    std::optional<System> result = kept.recall();
    if (!result) {
        result = lifter.run(std::move(start));
        kept.keep(*result, lifter.primes_used());
    }
    return std::move(*result);
}

}  // namespace gbmod::detail
