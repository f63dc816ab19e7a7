// A libFuzzer target. Any bytes must be refused with an InputError, or give an ideal whose text
// reads back as the same.
#include <cstdlib>
#include <sstream>

#include <gbmod/error.hpp>
#include <gbmod/text.hpp>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    std::optional<gbmod::Ideal> ideal;
    try {
        ideal = gbmod::parse_ideal({data, size});
    } catch (const gbmod::InputError&) {
        return 0;
    }
    std::ostringstream text;
    text << *ideal;
    const gbmod::Ideal again = gbmod::parse_ideal(text.str());
    if (again.ring() != ideal->ring() || again.generators() != ideal->generators()) {
        std::abort();
    }
    return 0;
}
