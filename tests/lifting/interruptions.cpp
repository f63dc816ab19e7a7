#include <thread>

#include "lib/engine/monitor.hpp"
#include "lib/support/parallel.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::interruptions {

struct Injected {};

std::atomic<long> polls_left;
std::stop_source source;

TEST_CASE("a nested loop runs whole, though another task has failed", "[interruptions]") {
    using namespace std::chrono_literals;
    std::atomic<bool> begun = false;
    std::atomic<int> done = 0;
    const auto task = [&](std::size_t i) {
        if (i == 0) {
            begun = true;
            std::this_thread::sleep_for(100ms);
            detail::parallel_for(2, 10, [&](std::size_t /*inner*/) { ++done; });
            return;
        }
        while (!begun) {
            std::this_thread::yield();
        }
        throw Injected();
    };
    CHECK_THROWS_AS(detail::parallel_for(2, 2, task), Injected);
    CHECK(done == 10);
}

TEST_CASE("a failure or a stop at any poll ends a threaded solve", "[interruptions]") {
    const Ideal ideal = parse_ideal(
        "(w - 1)*(w - 2)*(w^2 - 3), x^2 - 3^40*y*z + w, y^2 + x*z - 5^30*w, z^2 - x + 7*y");
    const auto run = [&] {
        return solve(
            ModularEngine({.threads = 4, .seed = 1, .prove = true, .stop = source.get_token()}),
            ideal, {.real = true});
    };
    detail::Monitor::before_poll = [] { --polls_left; };
    polls_left = 0;
    const std::optional<std::size_t> count = run().count;
    const long polls = -polls_left;
    const long step = 1 + polls / rounds(40);
    int ended = 0;
    for (long at = 1; at < polls; at += step) {
        polls_left = at;
        if (at / step % 2 == 0) {
            detail::Monitor::before_poll = [] { --polls_left == 0 ? throw Injected() : void(); };
        } else {
            detail::Monitor::before_poll = [] {
                --polls_left == 0 ? void(source.request_stop()) : void();
            };
        }
        try {
            const Solutions found = run();
            CHECK(found.count == count);
        } catch (const Injected&) {
            ++ended;
        } catch (const Cancelled&) {
            ++ended;
        }
        source = {};
    }
    detail::Monitor::before_poll = nullptr;
    CHECK(ended > polls / step / 2);
    CHECK(run().count == count);
}

}  // namespace gbmod::test::interruptions
