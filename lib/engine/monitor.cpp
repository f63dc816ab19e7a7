#include "lib/engine/monitor.hpp"

#include <algorithm>
#include <random>

namespace gbmod::detail {

template <class Value>
Value& Monitor::entry(const std::string& name) {
    return std::get<Value>(statistics_.try_emplace(name, Value{}).first->second);
}

std::uint64_t Monitor::draw_seed() const {
    if (options_.seed) {
        return *options_.seed;
    }
    std::random_device device;
    return std::uint64_t{device()} << 32U | device();
}

void Monitor::report(const Progress& progress) {
    if (options_.progress) {
        const std::lock_guard lock(mutex_);
        options_.progress(progress);
    }
    poll();
}

void Monitor::count(const std::string& name, std::uint64_t amount) {
    const std::lock_guard lock(mutex_);
    entry<std::uint64_t>(name) += amount;
}

void Monitor::peak(const std::string& name, std::uint64_t value) {
    const std::lock_guard lock(mutex_);
    auto& highest = entry<std::uint64_t>(name);
    highest = std::max(highest, value);
}

void Monitor::note(const std::string& name, std::string text) {
    const std::lock_guard lock(mutex_);
    entry<std::string>(name) = std::move(text);
}

void Monitor::append(const std::string& name, const std::string& text) {
    const std::lock_guard lock(mutex_);
    auto& list = entry<std::string>(name);
    list += (list.empty() ? "" : ", ") + text;
}

void Monitor::add_counts(const Monitor& other, std::string_view prefix) {
    for (const auto& [name, value] : other.statistics()) {
        if (name.starts_with(prefix)) {
            count(name, std::get<std::uint64_t>(value));
        }
    }
}

Statistics Monitor::statistics() const {
    const std::lock_guard lock(mutex_);
    return statistics_;
}

Monitor::Timer::Timer(Monitor& monitor, const std::string& phase) : mutex_(monitor.mutex_) {
    const std::lock_guard lock(mutex_);
    total_ = &monitor.entry<double>("seconds_" + phase);
}

Monitor::Timer::~Timer() {
    const std::lock_guard lock(mutex_);
    *total_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

}  // namespace gbmod::detail
