#pragma once

#include <future>

#include "lifting/loop/shortcut.hpp"

namespace gbmod::detail {

class ImageStore;

/// Where the images for one learnt trace come from: the checkpoint, this process's threads, and the
/// workers. It saves each as it arrives.
class ImageSource {
public:
    /// The context and the task must outlive it. The workers start to learn at once if that is
    /// worthwhile.
    ImageSource(Context& context, const LiftTask& task, std::shared_ptr<const Layout> input_layout,
                const Learnt& learnt);

    ImageSource(const ImageSource&) = delete;
    ImageSource& operator=(const ImageSource&) = delete;
    ~ImageSource() = default;

    /// Whether the checkpoint's images can only be of routes that do not interpolate.
    static bool predates_interpolation(const EngineOptions& options);

    /// The primes of the checkpoint.
    [[nodiscard]] std::vector<std::uint64_t> stored_primes() const;
    /// Nothing if it is damaged.
    std::optional<Image> stored(std::uint64_t prime);
    void forget_stored();

    /// By the replay if there is one, and otherwise by a whole run.
    std::optional<Image> image_at(std::uint64_t prime, const Replay& replay, Run& run) const;
    /// All later images come that way, the workers' too.
    void take(Shortcut shortcut);
    /// Nothing for a prime that fails.
    std::vector<std::optional<Image>> compute(std::span<const std::uint64_t> primes);

    /// At least `wanted`, and enough to keep everyone busy.
    std::size_t batch_size(std::size_t wanted);
    /// The average of the latest batch.
    [[nodiscard]] double image_work() const { return image_work_; }

private:
    struct Batch;

    [[nodiscard]] const System& input() const { return shortcut_ ? shortcut_->input : task_.input; }
    void start_from(const Learnt& learnt);
    void enlist_workers();
    void work_here(Batch& batch);
    void work_remotely(Batch& batch, std::size_t worker);
    void keep(const std::optional<Image>& image, std::chrono::steady_clock::time_point start);

    Context& context_;
    const LiftTask& task_;
    std::shared_ptr<const Layout> input_layout_;
    std::optional<Shortcut> shortcut_;
    Replay replay_;
    std::shared_ptr<const Layout> layout_;
    std::uint64_t learning_prime_ = 0;
    /// Of reducing the input modulo a prime.
    std::size_t input_work_ = 0;
    double image_work_ = 0;

    ImageStore* store_ = nullptr;
    std::string key_;
    /// Held while the workers have this task.
    std::shared_ptr<void> hold_;
    std::string task_request_;
    /// For each worker, its answer to that.
    std::vector<std::future<std::string>> learning_;
};

}  // namespace gbmod::detail
