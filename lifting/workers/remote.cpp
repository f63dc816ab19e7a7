#include "lifting/workers/remote.hpp"

#include <gbmod/long_runs.hpp>
#include <gbmod/version.hpp>

#include "lifting/exact/exact_reduction.hpp"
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
    /// In a proof, about `input`.
    std::optional<Claims> claims;
    std::optional<Context> context;
    std::optional<ExactReduction> exact;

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

enum Subject { task_subject, primes_subject, claims_subject, part_subject };

void check_release(Unpacker& in) {
    if (in.text() != version) {
        throw Error("a worker belongs to another release of gbmod");
    }
}

std::unique_ptr<WorkerState> learn_claims(Unpacker& in) {
    check_release(in);
    auto state =
        std::make_unique<WorkerState>(EngineOptions{.threads = static_cast<unsigned>(in.number())});
    state->input.resize(in.number());
    std::ranges::generate(state->input, [&] { return in.polynomial(); });
    Claims& claims = state->claims.emplace(
        Claims({&state->input}, Ordering::from_numbers(in.numbers<std::size_t>())));
    for (std::uint64_t count = in.number(); count > 0; --count) {
        claims.list.push_back(unpack_claim(in));
    }
    state->exact.emplace(state->context.emplace(state->monitor), claims);
    return state;
}

std::unique_ptr<WorkerState> learn_task(Unpacker& in) {
    check_release(in);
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

std::string claims_request(const EngineOptions& options, const Claims& claims) {
    Packer out;
    out.number(claims_subject).text(version).number(options.threads);
    out.number(claims.polynomials.size());
    for (const IntegerPolynomial* const f : claims.polynomials) {
        out.polynomial(*f);
    }
    out.numbers(claims.ordering.to_numbers()).number(claims.list.size());
    for (const Claim& claim : claims.list) {
        pack(out, claim);
    }
    return std::move(out.bytes);
}

std::string part_request(std::size_t claim, std::size_t part) {
    return Packer().number(part_subject).number(claim).number(part).bytes;
}

bool holds_by_answer(std::string_view answer) {
    return answer == "holds";
}

}  // namespace detail

Worker::Worker() = default;
Worker::~Worker() = default;

std::string Worker::answer(std::string_view request) {
    using namespace detail;
    Unpacker in(request);
    const std::uint64_t subject = in.number();
    if (subject == task_subject || subject == claims_subject) {
        state_.reset();
        state_ = subject == task_subject ? learn_task(in) : learn_claims(in);
        return {};
    }
    if (!state_ || state_->exact.has_value() != (subject == part_subject)) {
        throw Error("a worker got primes before a task");
    }
    if (subject == part_subject) {
        const std::size_t claim = in.number();
        return state_->exact->holds(claim, in.number()) ? "holds" : "fails";
    }
    return compute_primes(*state_, in.numbers<std::uint64_t>());
}

}  // namespace gbmod
