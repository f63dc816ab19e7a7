#include "lifting/workers/remote.hpp"

#include <gbmod/long_runs.hpp>
#include <gbmod/version.hpp>

#include "lifting/stages/encoding.hpp"

namespace gbmod {
namespace detail {

struct WorkerState {
    explicit WorkerState(const EngineOptions& options) : monitor(options) {}

    Monitor monitor;
    System input;
    std::shared_ptr<const Layout> input_layout;
    Method method;
    Replay replay;
    std::string wanted_layout;
    /// A layout known to have that digest.
    std::shared_ptr<const Layout> layout;

    std::optional<Image> image_at(std::uint64_t prime, unsigned threads, bool learns) {
        Meter meter(monitor);
        Run run{monitor, meter, choose_kernel(), Random(prime), threads};
        const std::optional<Image> given = image_of(input, input_layout, prime);
        if (!given) {
            return std::nullopt;
        }
        if (replay) {
            return replay(*given, run);
        }
        std::optional<Learnt> whole = method(*given, run, {.replay = learns});
        if (whole && learns) {
            replay = std::move(whole->replay);
        }
        return whole ? std::optional(std::move(whole->image)) : std::nullopt;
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
                                   .upkeep = static_cast<Upkeep>(settings.at(3))}});
    state->method = method_of(unpack_recipe(in));
    state->input.resize(in.number());
    std::ranges::generate(state->input, [&] { return in.polynomial(); });
    state->input_layout = layout_of(state->input);
    state->wanted_layout = in.text();
    state->image_at(in.number(), settings[0], true);
    return state;
}

std::string compute_primes(WorkerState& state, const std::vector<std::uint64_t>& primes) {
    std::vector<std::optional<Image>> images(primes.size());
    parallel_for(state.monitor.options().threads, primes.size(),
                 [&](std::size_t i) { images[i] = state.image_at(primes[i], 1, false); });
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

std::string task_request(const EngineOptions& options, const System& input, const Recipe& recipe,
                         const Layout& result, std::uint64_t learning_prime) {
    const Strategy& strategy = options.strategy;
    const auto numbers = [](auto... values) {
        return std::vector{static_cast<unsigned>(values)...};
    };
    Packer out;
    out.number(task_subject).text(version);
    out.numbers(numbers(options.threads, strategy.criteria, strategy.selection, strategy.upkeep));
    pack(out, recipe);
    out.number(input.size());
    for (const IntegerPolynomial& f : input) {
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
