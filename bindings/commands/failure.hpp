#pragma once

#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

namespace gbmod::table {

inline constexpr std::string_view out_of_memory = "out of memory: the system refused to give more";

/// Whether it tells of a size that no machine could allocate. That is a fault of gbmod's.
inline bool is_impossible_size(const std::exception& error) {
    return dynamic_cast<const std::length_error*>(&error) != nullptr ||
           dynamic_cast<const std::bad_array_new_length*>(&error) != nullptr;
}

/// What to tell the user of an exception.
inline std::string describe_failure(const std::exception& error) {
    const std::string_view cause = error.what();
    if (is_impossible_size(error) && !cause.starts_with("internal error")) {
        return "internal error: an impossible size was asked for (" + std::string(cause) + ')';
    }
    // The first is how the standard library says so, and the second how oneTBB does.
    const auto* const of_system = dynamic_cast<const std::system_error*>(&error);
    if ((of_system != nullptr && of_system->code() == std::errc::resource_unavailable_try_again) ||
        cause.starts_with("pthread_create")) {
        return "out of memory or of threads: the system refused to start one";
    }
    return std::string(dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? out_of_memory
                                                                              : cause);
}

}  // namespace gbmod::table
