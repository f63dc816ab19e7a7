#include "lifting/loop/source.hpp"

#include "lib/support/invariant.hpp"
#include "lifting/loop/long_runs.hpp"
#include "lifting/stages/encoding.hpp"
#include "lifting/workers/remote.hpp"
#include "modular/field/dense.hpp"

namespace gbmod::detail {
namespace {

using Clock = std::chrono::steady_clock;

/// Less work than this is not worth waking a thread for.
constexpr double worth_sharing = work_of::millisecond / 4;
/// Or a message to a worker.
constexpr double worth_sending = 1.5 * work_of::millisecond;

}  // namespace

struct ImageSource::Batch {
    std::span<const std::uint64_t> primes;
    std::vector<std::optional<Image>> images;
    std::uint64_t seed;
    /// The first prime that nobody has taken.
    std::atomic<std::size_t> next = 0;
    std::atomic<std::size_t> local_work = 0;
    std::atomic<std::size_t> local_count = 0;
};

ImageSource::ImageSource(Context& context, const LiftTask& task,
                         std::shared_ptr<const Layout> input_layout, const Learnt& learnt)
    : context_(context), task_(task), input_layout_(std::move(input_layout)) {
    const EngineOptions& options = context.monitor().options();
    if (options.checkpoint) {
        store_ = LongRuns::store(options);
        key_ = task_key(task.input, task.recipe, *learnt.image.layout);
    }
    start_from(learnt);
}

void ImageSource::start_from(const Learnt& learnt) {
    replay_ = learnt.replay;
    layout_ = learnt.image.layout;
    learning_prime_ = learnt.image.prime;
    input_work_ = 0;
    for (const IntegerPolynomial& f : input()) {
        input_work_ += reduction_work(f);
    }
    if (store_ != nullptr) {
        store_->save(key_, learnt.image, std::chrono::seconds(1));
    }
    // A result this large takes a trace that is dear to learn.
    if (learnt.image.residues.size() > 10'000) {
        enlist_workers();
    }
}

void ImageSource::take(Shortcut shortcut) {
    // This waits for any worker that is still learning.
    learning_.clear();
    hold_.reset();
    shortcut_ = std::move(shortcut);
    input_layout_ = shortcut_->input_layout;
    start_from(std::exchange(shortcut_->learnt, {}));
}

void ImageSource::enlist_workers() {
    if (hold_ || !(hold_ = LongRuns::hold_workers(context_.monitor().options()))) {
        return;
    }
    Workers* const workers = context_.monitor().options().workers.get();
    task_request_ =
        task_request(context_.monitor().options(), input(),
                     shortcut_ ? shortcut_->recipe : task_.recipe, *layout_, learning_prime_);
    for (std::size_t worker = 0; worker < workers->size(); ++worker) {
        learning_.push_back(std::async(std::launch::async, [this, workers, worker] {
            return workers->ask(worker, task_request_);
        }));
    }
}

bool ImageSource::predates_interpolation(const EngineOptions& options) {
    return options.checkpoint && LongRuns::store(options)->predates_interpolation();
}

std::vector<std::uint64_t> ImageSource::stored_primes() const {
    return store_ != nullptr ? store_->primes(key_) : std::vector<std::uint64_t>();
}

std::optional<Image> ImageSource::stored(std::uint64_t prime) {
    std::optional<Image> image = store_->load(key_, prime, layout_);
    context_.monitor().count(image ? "primes_resumed" : "primes_damaged");
    return image;
}

void ImageSource::forget_stored() {
    if (store_ != nullptr) {
        store_->forget(key_);
    }
}

std::optional<Image> ImageSource::image_at(std::uint64_t prime, const Replay& replay,
                                           Run& run) const {
    GBMOD_ASSERT(replay || !shortcut_);
    const std::optional<Image> given = image_of(input(), input_layout_, prime);
    if (!given) {
        return std::nullopt;
    }
    run.meter.charge(input_work_);
    if (replay) {
        return replay(*given, run);
    }
    std::optional<Learnt> whole = task_.method(*given, run, {});
    return whole ? std::optional(std::move(whole->image)) : std::nullopt;
}

std::size_t ImageSource::batch_size(std::size_t wanted) {
    if (image_work_ * static_cast<double>(wanted) > worth_sending) {
        enlist_workers();
    }
    const bool shares = image_work_ > worth_sharing || !learning_.empty() ||
                        (image_work_ == 0 && count_terms(*layout_) > 10'000);
    return shares ? round_up(wanted, thread_count(context_.threads()) * (1 + learning_.size()))
                  : wanted;
}

void ImageSource::keep(const std::optional<Image>& image, Clock::time_point start) {
    if (store_ != nullptr && image && (image->layout == layout_ || *image->layout == *layout_)) {
        store_->save(key_, *image, Clock::now() - start);
    }
}

void ImageSource::work_here(Batch& batch) {
    const auto count = static_cast<double>(batch.primes.size());
    const bool shares = image_work_ == 0 || image_work_ * count > worth_sharing;
    parallel_for(shares ? context_.threads() : 1, batch.primes.size(), [&](std::size_t /*turn*/) {
        const std::size_t i = batch.next++;
        if (i >= batch.primes.size()) {
            return;
        }
        const Clock::time_point start = Clock::now();
        Meter meter(context_.monitor());
        Run run{context_.monitor(), meter, context_.kernel(), Random(batch.seed + batch.primes[i])};
        // A thread that has finished the batch helps with the long images that remain.
        if (replay_ && image_work_ > 30 * worth_sharing) {
            run.threads = context_.threads();
            run.others_busy = true;
        }
        const std::optional<Image>& image = batch.images[i] =
            image_at(batch.primes[i], replay_, run);
        keep(image, start);
        batch.local_work +=
            static_cast<std::size_t>(meter.work()) + (image ? 50 * image->residues.size() : 0);
        ++batch.local_count;
    });
}

void ImageSource::work_remotely(Batch& batch, std::size_t worker) {
    const std::size_t width = thread_count(context_.threads());
    for (std::size_t first = worker * width; first < batch.primes.size();
         first = batch.next.fetch_add(width)) {
        if (learning_[worker].valid()) {
            learning_[worker].get();
        }
        context_.monitor().poll();
        const Clock::time_point start = Clock::now();
        const auto primes =
            batch.primes.subspan(first, std::min(width, batch.primes.size() - first));
        const std::string answer =
            context_.monitor().options().workers->ask(worker, primes_request(primes));
        for (std::optional<Image>& image : images_from_answer(answer, primes, layout_)) {
            keep(image, start);
            context_.monitor().count("primes_remote", image ? 1 : 0);
            batch.images[first++] = std::move(image);
        }
    }
}

std::vector<std::optional<Image>> ImageSource::compute(std::span<const std::uint64_t> primes) {
    Batch batch{primes, std::vector<std::optional<Image>>(primes.size()), context_.seed()};
    // Each worker has its first share already.
    batch.next = learning_.size() * thread_count(context_.threads());
    // These threads only wait. They end before the batch does, as a future's destructor joins.
    std::vector<std::future<void>> remote;
    for (std::size_t worker = 0; worker < learning_.size(); ++worker) {
        remote.push_back(
            std::async(std::launch::async, [&, worker] { work_remotely(batch, worker); }));
    }
    work_here(batch);
    for (std::future<void>& done : remote) {
        done.get();
    }
    if (batch.local_count > 0) {
        image_work_ =
            static_cast<double>(batch.local_work) / static_cast<double>(batch.local_count);
    }
    if (store_ != nullptr) {
        store_->commit(std::chrono::milliseconds(5));
    }
    return std::move(batch.images);
}

}  // namespace gbmod::detail
