#include "lifting/loop/remote.hpp"

#include <gbmod/long_runs.hpp>
#include <gbmod/version.hpp>

#include "lifting/loop/bytes.hpp"

namespace gbmod {
namespace detail {

struct WorkerState {
    explicit WorkerState(const EngineOptions& options, const Request& request)
        : monitor(options, request) {}

    Monitor monitor;
    System input;
    std::shared_ptr<const Layout> input_layout;
    Method method;
    Replay replay;
    std::string wanted_layout;
    /// A layout known to have that digest.
    std::shared_ptr<const Layout> layout;

    std::optional<Image> image_at(std::uint64_t prime, unsigned threads, Replay* learnt) {
        Meter meter(monitor);
        Run run{monitor, meter, choose_kernel(), Random(prime), threads};
        const std::optional<Image> given = image_of(input, input_layout, prime);
        if (!given) {
            return std::nullopt;
        }
        return replay ? replay(*given, run) : method(*given, run, learnt);
    }
};

namespace {

enum Subject { task_subject, primes_subject };

std::unique_ptr<WorkerState> learn_task(Unpacker& in) {
    if (in.text() != version) {
        throw Error("a worker belongs to another release of gbmod");
    }
    const auto settings = in.numbers<unsigned>();
    auto state = std::make_unique<WorkerState>(
        EngineOptions{.threads = settings.at(0),
                      .strategy = {.criteria = static_cast<Criteria>(settings.at(1)),
                                   .selection = static_cast<Selection>(settings.at(2)),
                                   .upkeep = static_cast<Upkeep>(settings.at(3))}},
        Request{.eliminated = settings.at(4),
                .stop_when_eliminated = settings.at(5) != 0,
                .stop_when_finite = settings.at(6) != 0,
                .remove_monomial_factors = settings.at(7) != 0});
    Recipe recipe(in.number());
    for (Stage& stage : recipe) {
        stage.kind = static_cast<Stage::Kind>(in.number());
        for (std::uint64_t count = in.number(); count > 0; --count) {
            stage.orderings.push_back(Ordering::from_numbers(in.numbers<std::size_t>()));
        }
        stage.numbers = in.numbers<std::int64_t>();
    }
    state->method = method_of(recipe);
    state->input.resize(in.number());
    std::ranges::generate(state->input, [&] { return in.polynomial(); });
    state->input_layout = layout_of(state->input);
    state->wanted_layout = in.text();
    Replay replay;
    if (state->image_at(in.number(), settings[0], &replay)) {
        state->replay = std::move(replay);
    }
    return state;
}

std::string compute_primes(WorkerState& state, const std::vector<std::uint64_t>& primes) {
    std::vector<std::optional<Image>> images(primes.size());
    parallel_for(state.monitor.options().threads, primes.size(),
                 [&](std::size_t i) { images[i] = state.image_at(primes[i], 1, nullptr); });
    Packer out;
    for (const std::optional<Image>& image : images) {
        if (image && image->layout != state.layout &&
            digest_of(*image->layout) == state.wanted_layout) {
            state.layout = image->layout;
        }
        const bool fits = image && image->layout == state.layout;
        out.number(fits ? 1 : 0).text(fits ? residue_bytes(*image) : "");
    }
    return std::move(out.bytes);
}

}  // namespace

std::string task_request(const Monitor& monitor, const LiftTask& task, const Layout& result,
                         std::uint64_t learning_prime) {
    const Strategy& strategy = monitor.options().strategy;
    const Request& request = monitor.request();
    const auto numbers = [](auto... values) {
        return std::vector{static_cast<unsigned>(values)...};
    };
    Packer out;
    out.number(task_subject).text(version);
    out.numbers(numbers(monitor.options().threads, strategy.criteria, strategy.selection,
                        strategy.upkeep, request.eliminated, request.stop_when_eliminated,
                        request.stop_when_finite, request.remove_monomial_factors));
    out.number(task.recipe.size());
    for (const Stage& stage : task.recipe) {
        out.number(static_cast<std::uint64_t>(stage.kind)).number(stage.orderings.size());
        for (const Ordering& ordering : stage.orderings) {
            out.numbers(ordering.to_numbers());
        }
        out.numbers(stage.numbers);
    }
    out.number(task.input.size());
    for (const IntegerPolynomial& f : task.input) {
        out.polynomial(f);
    }
    return std::move(out.text(digest_of(result)).number(learning_prime).bytes);
}

std::string primes_request(std::span<const std::uint64_t> primes) {
    return Packer().number(primes_subject).numbers(std::vector(primes.begin(), primes.end())).bytes;
}

std::vector<std::optional<Image>> images_from_answer(std::string_view answer,
                                                     std::span<const std::uint64_t> primes,
                                                     const std::shared_ptr<const Layout>& layout) {
    Unpacker in(answer);
    std::vector<std::optional<Image>> images;
    for (const std::uint64_t prime : primes) {
        const bool fits = in.number() != 0;
        const std::string_view residues = in.text();
        images.push_back(fits ? image_from(residues, prime, layout) : std::nullopt);
    }
    return images;
}

}  // namespace detail

Worker::Worker() = default;
Worker::~Worker() = default;

std::string Worker::answer(std::string_view request) {
    using namespace detail;
    Unpacker in(request);
    if (in.number() == task_subject) {
        state_.reset();
        state_ = learn_task(in);
        return {};
    }
    if (!state_) {
        throw Error("a worker got primes before a task");
    }
    return compute_primes(*state_, in.numbers<std::uint64_t>());
}

}  // namespace gbmod
