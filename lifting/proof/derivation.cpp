#include "lifting/proof/derivation.hpp"

#include "lib/support/flint.hpp"
#include "lifting/loop/kept.hpp"
#include "lifting/loop/verify.hpp"

namespace gbmod::detail {
namespace {

/// Adds the claim that the next polynomials after the first `known`, one for each row, follow from
/// those. False if the inference does not fit the polynomials.
bool add_inference(Claims& claims, const Inference& inference, std::uint32_t known,
                   std::size_t end) {
    const auto are_known = [&](const Multiples& multiples) {
        return std::ranges::all_of(indices(multiples.polynomials.size()), [&](std::uint32_t i) {
            return multiples.polynomials[i] < known &&
                   divides(claims.lead(multiples.polynomials[i]), multiples.leads[i]);
        });
    };
    const std::size_t count = inference.rows.polynomials.size();
    if (known + count > end || !are_known(inference.rows) || !are_known(inference.reducers)) {
        return false;
    }
    Claim& claim = claims.list.emplace_back(Claim{inference, {}, known});
    for (std::uint32_t i = known; i < known + count; ++i) {
        claim.reducers.add(claims.lead(i), i);
    }
    MonomialTable leads(claims.ordering.variables());
    for (std::size_t i = 0; i < claim.reducers.leads.size(); ++i) {
        leads.insert(claim.reducers.leads[i]);
    }
    return leads.size() == claim.reducers.leads.size();
}

/// At that prime, or the next that suits.
RecordedRun run_from(Context& context, const System& generators, const Ordering& ordering,
                     bool certain, std::uint64_t prime) {
    const auto layout = layout_of(generators);
    std::optional<Image> image;
    for (std::uint64_t p = prime; !image; p = n_nextprime(p, 1)) {
        image = image_of(generators, layout, p);
    }
    context.set_aside(image->prime);
    Meter meter(context.monitor());
    Run run = context.run(meter);
    run.random = Random(image->prime);
    DerivationRecorder recorder;
    Learnt learnt = learn_f4(*image, {.ordering = ordering, .keeps_all = true}, run,
                             {.replay = true, .certain = certain}, {&recorder});
    MonomialList leads(ordering.variables());
    for (const std::uint32_t i : recorder.derivation().minimal) {
        leads.push_back(learnt.image.layout->at(i - generators.size())[0]);
    }
    return {image->prime, std::move(learnt), std::move(recorder.derivation()), meter.work(),
            std::move(leads)};
}

// Each inference has a string of its own, after one for the rest, as a checkpoint limits their
// size.
void keep_run(const Kept& kept, const RecordedRun& run) {
    kept.keep(1 + run.derivation.inferences.size(), [&](std::size_t i) {
        Packer out;
        if (i == 0) {
            out.number(run.prime).numbers(run.derivation.minimal);
            out.number(static_cast<std::uint64_t>(run.work)).monomials(run.leads);
        } else {
            pack(out, Claim{run.derivation.inferences[i - 1]});
        }
        return std::move(out.bytes);
    });
}

std::optional<RecordedRun> recall_run(const Kept& kept) {
    std::optional<RecordedRun> run;
    const bool is_whole = kept.recall([&](std::string_view bytes) {
        Unpacker in(bytes);
        if (run) {
            Claim claim = unpack_claim(in);
            run->derivation.inferences.push_back(
                {std::move(claim.rows), std::move(claim.reducers)});
        } else {
            run = RecordedRun{in.number(),
                              std::nullopt,
                              {{}, in.numbers<std::uint32_t>()},
                              static_cast<double>(in.number()),
                              in.monomials()};
        }
    });
    return is_whole ? std::move(run) : std::nullopt;
}

}  // namespace

RecordedRun record_run(Context& context, const System& generators, const Ordering& ordering,
                       bool certain, std::optional<std::uint64_t> prime) {
    if (prime) {
        return run_from(context, generators, ordering, certain, *prime);
    }
    const Kept kept(context, [&] {
        return Packer()
            .text("run")
            .text(digest_of(generators))
            .numbers(ordering.to_numbers())
            .number(certain)
            .bytes;
    });
    std::optional<RecordedRun> run = recall_run(kept);
    if (!run) {
        run = run_from(context, generators, ordering, certain, n_nextprime(777'000'000, 1));
        keep_run(kept, *run);
    }
    return std::move(*run);
}

bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering, bool is_basis, RecordedRun run,
                                std::function<void(std::size_t, double)> after_batch) {
    context.set_aside(run.prime);
    const System steps =
        lift(context,
             {.input = generators,
              .recipe = {BasisStage{.ordering = ordering, .keeps_all = true}},
              .ordering = ordering,
              .independent_check = false,
              .primes = run.learnt ? std::nullopt : std::optional(std::vector{run.prime}),
              .after_batch = std::move(after_batch)},
             std::move(run.learnt));

    // Nothing above is trusted: each polynomial is shown to follow from those before it.
    const std::vector<std::uint32_t>& minimal = run.derivation.minimal;
    Claims claims({&generators, &steps, &candidate}, ordering);
    const std::size_t end = generators.size() + steps.size();
    auto known = static_cast<std::uint32_t>(generators.size());
    for (const Inference& inference : run.derivation.inferences) {
        if (!add_inference(claims, inference, known, end)) {
            return false;
        }
        known += static_cast<std::uint32_t>(inference.rows.polynomials.size());
    }
    if (known != end || std::ranges::any_of(minimal, [&](std::uint32_t i) { return i >= end; })) {
        return false;
    }
    // An ideal inside another with the same leads is that one, so a known basis needs no division.
    std::vector<std::uint32_t> others;
    for (std::uint32_t i = known; i < claims.polynomials.size(); ++i) {
        const auto is_same = [&](std::uint32_t k) {
            return std::ranges::equal(claims.lead(k), claims.lead(i)) &&
                   (is_basis || *claims.polynomials[k] == *claims.polynomials[i]);
        };
        if (std::ranges::none_of(minimal, is_same)) {
            others.push_back(i);
        }
    }
    if (is_basis && !others.empty()) {
        return false;
    }
    claims.add_division(others, minimal);
    return all_hold(context, claims);
}

bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering) {
    return is_contained_by_derivation(
        context, generators, candidate, ordering, false,
        record_run(context, generators, ordering, false, context.fresh_prime()));
}

}  // namespace gbmod::detail
