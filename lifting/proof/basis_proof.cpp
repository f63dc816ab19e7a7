#include "lifting/proof/basis_proof.hpp"

#include "lib/monomial/hilbert.hpp"
#include "lib/support/integers.hpp"
#include "lifting/loop/kept.hpp"
#include "lifting/stages/bytes.hpp"

namespace gbmod::detail {
namespace {

/// Below this much work for all primes, any argument is quick.
constexpr double small_proof = 10 * work_of::millisecond;

System distinct(const System& generators) {
    System kept;
    for (const IntegerPolynomial& f : generators) {
        if (std::ranges::find(kept, f) == kept.end()) {
            kept.push_back(f);
        }
    }
    return kept;
}

bool has_codimension(const MonomialList& leads, std::size_t codimension) {
    if (!leads.empty() && total_degree(leads[0]) == 0) {
        return true;
    }
    return codimension <= leads.width() &&
           leads.width() - static_cast<std::size_t>(dimension_and_degree(leads).first) ==
               codimension;
}

std::size_t primes_for(const System& system) {
    std::size_t tallest = 0;
    for (const IntegerPolynomial& f : system) {
        tallest = std::max(tallest, height(f));
    }
    return 2 + tallest / 15;
}

/// With variable i in the place `places[i]`, and canonical in the ordering.
System moved(System system, const std::vector<std::uint32_t>& places, const Ordering& ordering) {
    for (IntegerPolynomial& f : system) {
        IntegerPolynomial g(places.size());
        for (std::size_t i = 0; i < f.size(); ++i) {
            g.push_back({}, f.coefficients[i]);
            for (std::size_t v = 0; v < places.size(); ++v) {
                g.monomials.edit(i)[places[v]] = f.monomials[i][v];
            }
        }
        normalise(g, ordering);
        make_canonical(g);
        f = std::move(g);
    }
    return system;
}

/// Those that occur to the lowest powers first.
std::vector<std::uint32_t> variables_by_degree(const System& generators, std::size_t variables) {
    std::vector<Exponent> highest(variables);
    for (const IntegerPolynomial& f : generators) {
        for (std::size_t i = 0; i < f.size(); ++i) {
            std::ranges::transform(highest, f.monomials[i], highest.begin(), std::ranges::max);
        }
    }
    std::vector<std::uint32_t> sequence = indices(variables);
    std::ranges::stable_sort(sequence, {}, [&](std::uint32_t v) { return highest[v]; });
    return sequence;
}

/// Charges what dividing them by the basis takes at one prime.
void charge_division(const System& dividends, const Layout& basis, const Ordering& ordering,
                     Meter& meter) {
    Supports supports(ordering.variables());
    for (const MonomialList& monomials : basis) {
        supports.add(monomials);
    }
    for (const IntegerPolynomial& f : dividends) {
        supports.add(f.monomials);
    }
    Matrix matrix(supports, ordering, meter);
    for (auto i = static_cast<std::uint32_t>(basis.size()); i < supports.size(); ++i) {
        matrix.add_row(supports.lead(i), i);
    }
    matrix.complete(supports.reducers(indices(basis.size())));
    meter.charge(matrix.entries() * dividends.size() / 5);
}

class Prover {
public:
    Prover(Context& context, const System& generators, const System& candidate,
           const Ordering& ordering)
        : context_(context),
          generators_(distinct(generators)),
          candidate_(candidate),
          ordering_(ordering),
          meter_(context.monitor()) {}

    Argument prove(bool tries_other_order) {
        if (!is_reduced(candidate_, ordering_)) {
            return std::nullopt;
        }
        const bool may_be_flat = has_codimension(
            leading_monomials(candidate_, ordering_.variables()), generators_.size());
        // The first prime is always the same, and may be unlucky.
        for (const bool is_first : {true, false}) {
            RecordedRun run =
                record_run(context_, generators_, ordering_, may_be_flat,
                           is_first ? std::nullopt : std::optional(context_.fresh_prime()));
            const bool is_large =
                run.work * static_cast<double>(primes_for(candidate_)) > small_proof;
            if (is_first && tries_other_order && is_large && by_other_order(run.work)) {
                return "reduction";
            }
            const bool is_flat =
                may_be_flat && is_flat_with_leads(generators_, candidate_, run.leads);
            if (!is_flat && !is_basis_) {
                if (!(is_basis_ =
                          is_basis_containing(context_, generators_, candidate_, ordering_))) {
                    return std::nullopt;
                }
                if (is_contained_by_count(context_, generators_, candidate_, ordering_)) {
                    return "count";
                }
            }
            if (const Argument inclusion = by_derivation_or_closure(std::move(run))) {
                return is_flat ? "flat " + *inclusion : inclusion;
            }
        }
        return std::nullopt;
    }

private:
    /// Where the generators are close to a basis in some lex order, as those of a graph are. A
    /// checkpoint remembers that they are not.
    bool by_other_order(double work) {
        const Kept too_dear(context_, [&] {
            return Packer()
                .text("no other order")
                .text(digest_of(generators_))
                .numbers(ordering_.to_numbers())
                .bytes;
        });
        if (too_dear.exists()) {
            return false;
        }
        const std::size_t n = ordering_.variables();
        const Ordering lex(Order::lex(), n);
        const std::vector<std::uint32_t> sequence = variables_by_degree(generators_, n);
        std::vector<std::uint32_t> places(n);
        for (std::uint32_t i = 0; i < n; ++i) {
            places[sequence[i]] = i;
        }
        const System generators = moved(generators_, places, lex);
        std::optional<Learnt> first = attempt<Learnt>(meter_, work / 4, [&](Meter& meter) {
            Run run = context_.run(meter);
            return learn_f4(context_.fresh_image(generators), {lex}, run, {.replay = true});
        });
        System dividends = first ? moved(candidate_, places, lex) : System();
        if (!first || !attempt<bool>(meter_, 8 * work, [&](Meter& meter) {
                charge_division(dividends, *first->image.layout, lex, meter);
                return true;
            })) {
            too_dear.keep(0, {});
            return false;
        }
        const System known = lift(context_,
                                  {.input = generators,
                                   .recipe = {BasisStage{lex}},
                                   .ordering = lex,
                                   .independent_check = false},
                                  std::move(first));
        return Prover(context_, generators, known, lex).prove(false) &&
               is_basis_by_reduction(
                   context_, {known, lex, std::move(dividends), moved(known, sequence, ordering_)},
                   candidate_, ordering_);
    }

    /// Once the steps need far more primes than the candidate, the closure gets as much work as
    /// they have had, whenever that has tripled.
    Argument by_derivation_or_closure(RecordedRun run) {
        struct Closed {};
        const std::size_t usual = 20 + 3 * primes_for(candidate_);
        double mark = 0;
        const auto after_batch = [&](std::size_t primes, double work) {
            if (primes < usual || work < mark) {
                return;
            }
            mark = 3 * work;
            const std::optional<bool> closed = attempt<bool>(meter_, work, [&](Meter& meter) {
                return is_contained_by_closure(context_, generators_, candidate_, ordering_,
                                               is_basis_, meter);
            });
            if (closed == true) {
                throw Closed();
            }
            mark = closed ? std::numeric_limits<double>::infinity() : mark;
        };
        try {
            return is_contained_by_derivation(context_, generators_, candidate_, ordering_,
                                              is_basis_, std::move(run), after_batch)
                       ? Argument("derivation")
                       : std::nullopt;
        } catch (const Closed&) {
            return "closure";
        }
    }

    Context& context_;
    System generators_;
    const System& candidate_;
    const Ordering& ordering_;
    Meter meter_;
    /// Whether is_basis_containing has been shown.
    bool is_basis_ = false;
};

}  // namespace

bool is_flat_with_leads(const System& generators, const System& candidate,
                        const MonomialList& leads) {
    const MonomialList own = leading_monomials(candidate, leads.width());
    const DivisorIndex index = minimal_generators(own);
    const auto is_covered = [&](std::uint32_t i) { return index.find(leads[i]).has_value(); };
    // With the candidate 1 there is no standard monomial, and nothing to show.
    return std::ranges::all_of(indices(leads.size()), is_covered) &&
           (index.find(std::vector<Exponent>(leads.width())) ||
            has_codimension(leads, generators.size()));
}

bool is_basis_by_reduction(Context& context, const TwoBases& bases, const System& candidate,
                           const Ordering& target) {
    if (!is_reduced(candidate, target)) {
        return false;
    }
    std::optional<bool> independent;
    while (!independent) {
        const std::uint64_t prime = context.fresh_prime([&](std::uint64_t p) {
            return std::ranges::none_of(bases.known, [&](const IntegerPolynomial& f) {
                return residue(f.coefficients[0], p) == 0;
            });
        });
        independent = is_basis_containing_modulo(context, prime, bases.expected, candidate, target);
    }
    return *independent && reduce_to_zero(context, bases.dividends, bases.known, bases.source);
}

Argument prove_basis(Context& context, const System& generators, const System& candidate,
                     const Ordering& ordering) {
    const Monitor::Timer timer(context.monitor(), "proof");
    return Prover(context, generators, candidate, ordering).prove(true);
}

}  // namespace gbmod::detail
