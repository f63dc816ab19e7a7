// GBMOD_ASSERT(condition) states what the code relies on, and no input can violate.
//
// A build without the tests has no code for it. A build with them must serve both the tests and
// the user from the same objects, so there it is one test of a flag, and the condition is evaluated
// only if that is set. So keep it out of the innermost loops, and give it no side effect.
#pragma once

namespace gbmod::detail {

/// Set in the tests' own program, under sanitizers, and by GBMOD_TEST_ASSERTIONS in the
/// environment.
[[gnu::visibility("hidden")]] extern bool checks_invariants;

/// Says so on standard error and aborts, as an exception could be taken for bad luck and swallowed.
[[noreturn, gnu::cold]] void invariant_failed(const char* condition, const char* file, int line);

}  // namespace gbmod::detail

#ifdef GBMOD_NO_ASSERTIONS
#define GBMOD_CHECKS_INVARIANTS false
#else
#define GBMOD_CHECKS_INVARIANTS __builtin_expect(::gbmod::detail::checks_invariants, false)
#endif

#define GBMOD_ASSERT(...)                                                      \
    (GBMOD_CHECKS_INVARIANTS && !(__VA_ARGS__)                                 \
         ? ::gbmod::detail::invariant_failed(#__VA_ARGS__, __FILE__, __LINE__) \
         : void())
