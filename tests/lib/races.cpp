#include "lib/engine/race.hpp"
#include "lib/support/deferred.hpp"
#include "tests/support/catch.hpp"

namespace gbmod::test::races {

using namespace detail;

/// Gives its name after that much work. `running` counts the racers that have not unwound.
Racer<int> racer(int name, int work, int& running) {
    return [name, work, &running](Meter& meter) {
        ++running;
        const Deferred leave([&] { --running; });
        for (int k = 0; k < work; ++k) {
            meter.charge(1.0);
        }
        return name;
    };
}

TEST_CASE("each racer gets its share, and repeats no work", "[races]") {
    const Monitor monitor({});
    for (const auto& [favourite, winner] : {std::pair(3000, 0), std::pair(50000, 2)}) {
        int running = 0;
        Meter meter(monitor);
        CHECK(race(meter, racer(0, favourite, running),
                   {{racer(1, 2000, running), 0.25}, {racer(2, 2000, running), 0.5}},
                   10) == winner);
        CHECK(meter.work() < 1.15 * 1.75 * std::min(favourite, 4000));
        CHECK(running == 0);
    }
}

TEST_CASE("races nest, in a favourite and in an outsider", "[races]") {
    const Monitor monitor({});
    for (int fastest = 0; fastest < 4; ++fastest) {
        int running = 0;
        const auto pair = [&](int first) -> Racer<int> {
            return [&, first](Meter& meter) {
                const auto runs = [&](int name) {
                    return racer(name, name == fastest ? 1000 : 100000, running);
                };
                return race(meter, runs(first), {{runs(first + 1), 0.5}}, 10);
            };
        };
        Meter meter(monitor);
        CHECK(race(meter, pair(0), {{pair(2), 0.5}}, 10) == fastest);
        CHECK(running == 0);
    }
}

TEST_CASE("an outsider may give up, and its errors reach the caller", "[races]") {
    const Monitor monitor({});
    int running = 0;
    const auto ending = [](auto exception) -> Racer<int> {
        return [exception](Meter& meter) -> int {
            meter.charge(100.0);
            throw exception;
        };
    };
    Meter meter(monitor);
    CHECK(race(meter, racer(0, 1000, running), {{ending(Unsuited{}), 1}}, 10) == 0);
    CHECK_THROWS_AS(race(meter, racer(0, 1000, running), {{ending(Cancelled()), 1}}, 10),
                    Cancelled);
    CHECK(running == 0);
}

}  // namespace gbmod::test::races
