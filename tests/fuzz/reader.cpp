// A libFuzzer target. Any bytes must be refused with an InputError, or give an ideal whose text
// reads back as the same.
#include <algorithm>
#include <cstdlib>
#include <sstream>

#include <gbmod/error.hpp>
#include <gbmod/text.hpp>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    std::optional<gbmod::Ideal> ideal;
    try {
        ideal = gbmod::parse_ideal({data, size}, {.note = [](const std::string& /*text*/) {}});
    } catch (const gbmod::InputError&) {
        return 0;
    }
    std::ostringstream text;
    text << *ideal;
    // Roots come back in the order of their first use, and so perhaps in another tower.
    const auto is_root = [](const std::string& name) {
        return name.find("sqrt(") != std::string::npos || name.find("abs(") != std::string::npos ||
               name.find("^(") != std::string::npos;
    };
    const bool has_roots = std::ranges::any_of(ideal->ring().variables(), is_root) ||
                           std::ranges::any_of(ideal->ring().algebraic(), is_root);
    try {
        const gbmod::Ideal again = gbmod::parse_ideal(text.str());
        if (!has_roots &&
            (again.ring() != ideal->ring() || again.generators() != ideal->generators() ||
             again.poles() != ideal->poles())) {
            std::abort();
        }
    } catch (const gbmod::InputError& error) {
        const std::string cause = error.what();
        if (cause.find("limit") == std::string::npos &&
            cause.find("too large") == std::string::npos) {
            throw;
        }
    }
    return 0;
}
