#include "lifting/loop/verify.hpp"

#include <future>

#include "lib/support/deferred.hpp"
#include "lifting/exact/exact_reduction.hpp"
#include "lifting/loop/long_runs.hpp"
#include "lifting/workers/remote.hpp"

namespace gbmod::detail {
namespace {

/// Below this many terms, the claims take less time than their journey.
constexpr std::size_t terms_worth_sending = 10'000;

/// A part is kept as the image 1, with its number from 2 on in the place of a prime.
Image mark_of(std::size_t part) {
    MonomialList one(1);
    one.push_back({});
    return {part + 2, std::make_shared<const Layout>(1, one), {1}};
}

class Verifier {
public:
    Verifier(Context& context, const Claims& claims) : context_(context), claims_(claims) {
        std::string polynomials;
        for (const Claim& claim : claims.list) {
            for (std::size_t part = 0; part < claim.parts(); ++part) {
                parts_.emplace_back(ledgers_.size(), part);
            }
            ledgers_.emplace_back(context.monitor(), [&] {
                polynomials = polynomials.empty() ? digest_of_polynomials() : polynomials;
                Packer out;
                pack(out.text(polynomials)
                         .number(Claim::part_rows)
                         .numbers(claims.ordering.to_numbers()),
                     claim);
                return std::move(out.bytes);
            });
        }
    }

    bool run() {
        const EngineOptions& options = context_.monitor().options();
        std::size_t terms = 0;
        for (const IntegerPolynomial* const f : claims_.polynomials) {
            terms += f->size();
        }
        const std::shared_ptr<Workers> workers = parts_.size() > 1 && terms > terms_worth_sending
                                                     ? LongRuns::hold_workers(options)
                                                     : nullptr;
        const std::string request = workers ? claims_request(options, claims_) : "";
        // These threads only wait. A future's destructor joins.
        std::vector<std::future<void>> remote;
        for (std::size_t worker = 0; workers && worker < workers->size(); ++worker) {
            remote.push_back(std::async(std::launch::async, [&, worker] {
                bool is_told = false;
                take_parts([&](std::size_t claim, std::size_t part) {
                    if (!std::exchange(is_told, true)) {
                        workers->ask(worker, request);
                    }
                    context_.monitor().count("proof_parts_remote");
                    return holds_by_answer(workers->ask(worker, part_request(claim, part)));
                });
            }));
        }
        std::optional<ExactReduction> exact;
        take_parts([&](std::size_t claim, std::size_t part) {
            return (exact ? *exact : exact.emplace(context_, claims_)).holds(claim, part);
        });
        for (std::future<void>& done : remote) {
            done.get();
        }
        return held_ == parts_.size();
    }

private:
    [[nodiscard]] std::string digest_of_polynomials() const {
        Packer digests;
        for (const IntegerPolynomial* const f : claims_.polynomials) {
            digests.text(digest_of(Packer().polynomial(*f).bytes));
        }
        return digest_of(digests.bytes);
    }

    void take_parts(const std::function<bool(std::size_t claim, std::size_t part)>& check) {
        // A failure or an exception stops the others too.
        const Deferred stop([&] { next_ = parts_.size(); });
        for (std::size_t i = next_++; i < parts_.size(); i = next_++) {
            const std::size_t claim = parts_[i].first;
            const std::size_t part = parts_[i].second;
            context_.monitor().poll();
            if (!ledgers_[claim].holds(part, [&] { return check(claim, part); })) {
                return;
            }
            context_.monitor().report(
                {.phase = "proving",
                 .lifted = static_cast<double>(++held_) / static_cast<double>(parts_.size())});
        }
    }

    Context& context_;
    const Claims& claims_;
    std::vector<Ledger> ledgers_;
    /// Each by its claim and its number there.
    std::vector<std::pair<std::size_t, std::size_t>> parts_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> held_ = 0;
};

}  // namespace

Ledger::Ledger(Monitor& monitor, const std::function<std::string()>& name)
    : monitor_(monitor), store_(LongRuns::store(monitor.options())) {
    if (store_ != nullptr) {
        key_ = digest_of("proof" + name());
        std::ranges::copy(store_->primes(key_), std::inserter(stored_, stored_.end()));
    }
}

bool Ledger::holds(std::size_t part, const std::function<bool()>& check) const {
    if (store_ == nullptr) {
        return check();
    }
    const Image mark = mark_of(part);
    if (stored_.contains(mark.prime) && store_->load(key_, mark.prime, mark.layout)) {
        monitor_.count("proof_parts_resumed");
        return true;
    }
    const auto start = std::chrono::steady_clock::now();
    if (!check()) {
        return false;
    }
    store_->save(key_, mark, std::chrono::steady_clock::now() - start);
    return true;
}

bool each_holds(Context& context, const std::function<std::string()>& name, std::size_t count,
                std::int64_t degree, const std::function<bool(std::size_t)>& claim) {
    // Below this, a claim takes less time than waking a thread.
    constexpr std::int64_t large_degree = 32;
    const Ledger ledger(context.monitor(), name);
    std::atomic<bool> holds = true;
    std::atomic<std::size_t> done = 0;
    parallel_for(degree > large_degree ? context.threads() : 1, count, [&](std::size_t i) {
        context.monitor().poll();
        if (holds && !ledger.holds(i, [&] { return claim(i); })) {
            holds = false;
        }
        context.monitor().report(
            {.phase = "proving",
             .lifted = static_cast<double>(++done) / static_cast<double>(count)});
    });
    return holds;
}

bool all_hold(Context& context, const Claims& claims) {
    return Verifier(context, claims).run();
}

}  // namespace gbmod::detail
