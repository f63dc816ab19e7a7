#include "lib/support/invariant.hpp"

#include <cstdio>
#include <cstdlib>

namespace gbmod::detail {

#ifdef GBMOD_ALWAYS_ASSERT
bool checks_invariants = true;
#else
bool checks_invariants = false;

namespace {

[[gnu::constructor]] void heed_environment() {
    checks_invariants = checks_invariants || std::getenv("GBMOD_TEST_ASSERTIONS") != nullptr;
}

}  // namespace
#endif

void invariant_failed(const char* condition, const char* file, int line) {
    std::fprintf(stderr, "gbmod: internal error: %s:%d: %s does not hold\n", file, line, condition);
    std::abort();
}

}  // namespace gbmod::detail
