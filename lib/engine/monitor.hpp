#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <string>
#include <thread>

#include <gbmod/basis.hpp>
#include <gbmod/error.hpp>
#include <gbmod/options.hpp>

namespace gbmod::detail {

class Meter;

/// One computation's link to its caller: options in, progress and statistics out. Thread-safe.
class Monitor {
public:
    /// `outer_meter`, if not null, is charged with this thread's work as well.
    explicit Monitor(EngineOptions options, Meter* outer_meter = nullptr)
        : options_(std::move(options)), outer_meter_(outer_meter) {}

    [[nodiscard]] const EngineOptions& options() const { return options_; }
    /// Null in any other thread.
    [[nodiscard]] Meter* outer_meter() const {
        return outer_meter_ != nullptr && std::this_thread::get_id() == owner_ ? outer_meter_
                                                                               : nullptr;
    }

    /// The caller's, or else a new one each time.
    [[nodiscard]] std::uint64_t draw_seed() const;

    /// Throws Cancelled if the caller has asked to stop.
    void poll() const {
        if (const auto hook = before_poll.load(std::memory_order_relaxed)) [[unlikely]] {
            hook();
        }
        if (options_.stop.stop_requested()) {
            throw Cancelled();
        }
    }
    /// For tests, which make any one poll fail.
    static inline std::atomic<void (*)()> before_poll = nullptr;
    void report(const Progress& progress);

    void count(const std::string& name, std::uint64_t amount = 1);
    void peak(const std::string& name, std::uint64_t value);
    void note(const std::string& name, std::string text);
    /// Adds to a list with commas.
    void append(const std::string& name, const std::string& text);
    /// Adds those of the other's counts whose names begin so.
    void add_counts(const Monitor& other, std::string_view prefix);
    [[nodiscard]] Statistics statistics() const;

    /// Adds its lifetime to the statistic `seconds_PHASE`.
    class Timer {
    public:
        Timer(Monitor& monitor, const std::string& phase);
        Timer(const Timer&) = delete;
        Timer& operator=(const Timer&) = delete;
        ~Timer();

    private:
        std::mutex& mutex_;
        double* total_ = nullptr;
        std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    };

private:
    template <class Value>
    Value& entry(const std::string& name);

    EngineOptions options_;
    Meter* outer_meter_;
    std::thread::id owner_ = std::this_thread::get_id();
    mutable std::mutex mutex_;
    Statistics statistics_;
};

}  // namespace gbmod::detail
