#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "lib/polynomial/unwrap.hpp"
#include "lib/support/invariant.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::assertions {

using namespace detail;

/// What a process says as `action` aborts it; nothing if it does not.
std::string last_words(const std::function<void()>& action) {
    std::array<int, 2> ends{};
    REQUIRE(pipe(ends.data()) == 0);
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDERR_FILENO);
        std::signal(SIGABRT, [](int) { _exit(1); });
        action();
        _exit(0);
    }
    close(ends[1]);
    int status = 0;
    waitpid(child, &status, 0);
    std::string words(4096, ' ');
    words.resize(std::max<ssize_t>(0, read(ends[0], words.data(), words.size())));
    close(ends[0]);
    return WEXITSTATUS(status) == 1 ? words : "";
}

TEST_CASE("a list that is no reduced basis cannot be made one", "[invariants]") {
    const auto words = [](const std::string& text) {
        const Ideal list = parse_ideal(text);
        System system;
        std::ranges::transform(list.generators(), std::back_inserter(system), numerator_of);
        return last_words([&] { make_basis(list.ring(), system, Status::checked, {}); });
    };
    CHECK(words("y, x + 1").empty());
    CHECK(contains(words("y, x + y"), "internal error"));
    CHECK(contains(words("x, y"), "is_reduced"));
    CHECK(contains(words("2*x + 2"), "is_canonical"));
}

TEST_CASE("outside the tests a condition is not evaluated", "[invariants]") {
    int evaluations = 0;
    const auto holds = [&] { return ++evaluations > 0; };
    for (const bool checks : {false, true}) {
        checks_invariants = checks;
        GBMOD_ASSERT(holds());
        CHECK(evaluations == (checks ? 1 : 0));
    }
}

}  // namespace gbmod::test::assertions
