#include "lifting/proof/basis_proof.hpp"

#include "lib/pairs/pair_set.hpp"
#include "lifting/loop/lift.hpp"
#include "lifting/proof/exact_reduction.hpp"
#include "modular/f4/derivation.hpp"

namespace gbmod::detail {
namespace {

std::vector<const IntegerPolynomial*> joined(std::initializer_list<const System*> systems) {
    std::vector<const IntegerPolynomial*> all;
    for (const System* system : systems) {
        for (const IntegerPolynomial& f : *system) {
            all.push_back(&f);
        }
    }
    return all;
}

/// Whether the polynomials from `first` on reduce to zero by `divisors`.
bool rest_reduces(Context& context, ExactReduction& exact, std::uint32_t first,
                  const std::vector<std::uint32_t>& divisors, const Ordering& ordering) {
    const Supports& supports = exact.supports();
    Meter meter(context.monitor());
    Matrix matrix(supports, ordering, meter);
    for (std::uint32_t i = first; i < supports.size(); ++i) {
        matrix.add_row(supports.lead(i), i);
    }
    matrix.complete(supports.reducers(divisors));
    return exact.rows_vanish(matrix);
}

IntegerPolynomial top_form(const IntegerPolynomial& f, const Ordering& ordering) {
    IntegerPolynomial top(f.monomials.width());
    for (std::size_t i = 0; i < f.size(); ++i) {
        if (ordering.degree(f.monomials[i]) == ordering.degree(f.monomials[0])) {
            top.push_back(f.monomials[i], f.coefficients[i]);
        }
    }
    return top;
}

/// Whether the next polynomials after the first `known`, one for each row, follow from those.
bool follows(Context& context, ExactReduction& exact, const Inference& inference,
             std::uint32_t known, const Ordering& ordering) {
    const Supports& supports = exact.supports();
    const auto is_multiple = [&](const Multiples& multiples, std::size_t i) {
        return multiples.polynomials[i] < known &&
               divides(supports.lead(multiples.polynomials[i]), multiples.leads[i]);
    };
    Meter meter(context.monitor());
    Matrix matrix(supports, ordering, meter);
    for (std::uint32_t i = 0; i < inference.rows.leads.size(); ++i) {
        if (!is_multiple(inference.rows, i) || known + i >= supports.size()) {
            return false;
        }
        matrix.add_row(inference.rows.leads[i], inference.rows.polynomials[i]);
        matrix.add_reducer(supports.lead(known + i), known + i);
    }
    for (std::size_t i = 0; i < inference.reducers.leads.size(); ++i) {
        if (!is_multiple(inference.reducers, i)) {
            return false;
        }
        matrix.add_reducer(inference.reducers.leads[i], inference.reducers.polynomials[i]);
    }
    matrix.complete(DivisorIndex(ordering.variables()));
    return exact.rows_span(matrix, known);
}

}  // namespace

bool is_reduced(const System& candidate, const Ordering& ordering) {
    const DivisorIndex leads =
        minimal_generators(leading_monomials(candidate, ordering.variables()));
    MonomialTable tails(ordering.variables());
    for (const IntegerPolynomial& f : candidate) {
        for (std::size_t i = 1; i < f.size(); ++i) {
            const std::size_t seen = tails.size();
            if (index(tails.insert(f.monomials[i])) == seen && leads.find(f.monomials[i])) {
                return false;
            }
        }
    }
    return leads.labels().size() == candidate.size();
}

bool reduce_to_zero(Context& context, const System& polynomials, const System& divisors,
                    const Ordering& ordering) {
    ExactReduction exact(context, joined({&divisors, &polynomials}), ordering);
    return rest_reduces(context, exact, static_cast<std::uint32_t>(divisors.size()),
                        indices(divisors.size()), ordering);
}

bool is_basis_containing(Context& context, const System& generators, const System& candidate,
                         const Ordering& ordering) {
    if (!is_reduced(candidate, ordering)) {
        return false;
    }
    ExactReduction exact(context, joined({&candidate, &generators}), ordering);
    Supports& supports = exact.supports();
    const std::vector<std::uint32_t> basis = indices(candidate.size());
    if (!rest_reduces(context, exact, static_cast<std::uint32_t>(basis.size()), basis, ordering)) {
        return false;
    }
    PairSet pairs(supports.table(), ordering, {.selection = Selection::sugar});
    for (const std::uint32_t i : basis) {
        pairs.update({i, supports[i][0], 0, 0});
    }
    const DivisorIndex leads = supports.reducers(basis);
    Meter meter(context.monitor());
    for (std::vector<Pair> batch; !(batch = pairs.select_batch()).empty();) {
        Matrix matrix(supports, ordering, meter);
        matrix.add_pairs(batch);
        matrix.complete(leads);
        if (!exact.rows_vanish(matrix)) {
            return false;
        }
    }
    return true;
}

bool is_contained_by_count(Context& context, const System& generators, const System& candidate,
                           const Ordering& ordering,
                           const std::function<Image(const System&)>& embed) {
    const auto homogeneous = [&](const IntegerPolynomial& f) {
        return is_homogeneous(f, ordering);
    };
    if (!ordering.is_graded() && !(std::ranges::all_of(generators, homogeneous) &&
                                   std::ranges::all_of(candidate, homogeneous))) {
        return false;
    }
    System tops;
    for (const IntegerPolynomial& f : generators) {
        tops.push_back(top_form(f, ordering));
    }
    F4Task task{.ordering = ordering, .degree_limit = 0};
    for (const IntegerPolynomial& g : candidate) {
        task.degree_limit = std::max(task.degree_limit, ordering.degree(g.monomials[0]));
    }
    // Whatever F4 finds lies in the ideal of the top forms, even if a sketch misleads it.
    Meter meter(context.monitor());
    Run run = context.run(meter);
    const Image found = f4(embed ? embed(tops) : context.fresh_image(tops), task, run).image;
    const DivisorIndex leads =
        minimal_generators(leading_monomials(*found.layout, ordering.variables()));
    return std::ranges::all_of(candidate, [&](const IntegerPolynomial& g) {
        return leads.find(g.monomials[0].first(ordering.variables())).has_value();
    });
}

bool is_contained_by_derivation(Context& context, const System& generators, const System& candidate,
                                const Ordering& ordering) {
    Derivation derivation;
    const Method method = [&](const Image& input, Run& run, Extras extras) {
        DerivationRecorder recorder;
        Learnt learnt = learn_f4(input, {.ordering = ordering, .keeps_all = true}, run,
                                 {.replay = extras.replay}, {&recorder});
        if (extras.replay) {
            derivation = std::move(recorder.derivation());
        }
        return learnt;
    };
    const System steps = lift(
        context,
        {.input = generators, .ordering = ordering, .method = method, .independent_check = false});

    // Nothing above is trusted: each polynomial is shown to follow from those before it.
    ExactReduction exact(context, joined({&generators, &steps, &candidate}), ordering);
    auto known = static_cast<std::uint32_t>(generators.size());
    for (const Inference& inference : derivation.inferences) {
        if (!follows(context, exact, inference, known, ordering)) {
            return false;
        }
        known += static_cast<std::uint32_t>(inference.rows.leads.size());
    }
    return known == generators.size() + steps.size() &&
           std::ranges::all_of(derivation.minimal, [&](std::uint32_t i) { return i < known; }) &&
           rest_reduces(context, exact, known, derivation.minimal, ordering);
}

Argument prove_basis(Context& context, const System& generators, const System& candidate,
                     const Ordering& ordering) {
    const Monitor::Timer timer(context.monitor(), "proof");
    if (!is_basis_containing(context, generators, candidate, ordering)) {
        return std::nullopt;
    }
    if (is_contained_by_count(context, generators, candidate, ordering)) {
        return "count";
    }
    if (is_contained_by_derivation(context, generators, candidate, ordering)) {
        return "derivation";
    }
    return std::nullopt;
}

}  // namespace gbmod::detail
