// The loop of F4, over any finite field.
#pragma once

#include "lib/monomial/regular_series.hpp"
#include "lib/pairs/pair_set.hpp"
#include "lib/support/invariant.hpp"
#include "modular/f4/f4.hpp"
#include "modular/f4/grading.hpp"
#include "modular/f4/minimal_basis.hpp"
#include "modular/f4/useful_rows.hpp"

namespace gbmod::detail {

/// As F4Result, with the coefficients still in the pool.
template <FiniteField Field>
struct Computed {
    std::vector<typename Field::Element> pool;
    OutputMap output;
    bool guessed;
};

/// One run. The arguments of the constructor must outlive it.
template <FiniteField Field>
class F4 {
public:
    F4(const Field& field, const F4Task& task, Run& run, const std::vector<F4Observer*>& observers)
        : field_(field),
          task_(task),
          run_(run),
          observers_(observers),
          basis_(task.ordering.variables()),
          pairs_(basis_.table(), task.ordering, run.monitor.options().strategy, task.truncation) {}

    /// The input's terms may be in any order. `coefficient` is as for InputMap::load.
    template <class Coefficient>
    Computed<Field> compute(const std::shared_ptr<const Layout>& input,
                            Coefficient coefficient) && {
        load(input, coefficient);
        for (std::vector<Pair> batch; !(batch = select_pairs()).empty();) {
            const std::uint32_t first = basis_.size();
            const DivisorIndex leads = basis_.reducers(pairs_.active());
            add_to_basis(batch, [&](std::span<const Pair> pairs, Run& run) {
                auto [matrix, full_rank] = symbolic_preprocessing(pairs, leads, run);
                Results<Field> rows =
                    echelon_form(matrix, field_, pool_.data(), run, reduction_options(full_rank));
                return Solved{std::move(matrix), std::move(rows)};
            });
            update_pairs(first, batch);
        }
        return finish(task_.keeps_all ? all_but(input->size()) : reduced_basis());
    }

private:
    /// To form and test the pair of a new lead with an old one.
    static constexpr std::size_t pair_work = 100;
    /// The Hilbert series may count this many monomials, and as many more as the largest matrix has
    /// entries, so that it stays cheap beside the rows that it spares.
    static constexpr std::size_t series_monomials = 10'000;
    /// A part of a batch fits the cache with about this many entries, or else pairs.
    static constexpr std::size_t part_entries = 100'000;
    static constexpr std::size_t part_pairs = 2000;
    /// Each part is a matrix and a step of the trace, with a fixed cost.
    static constexpr std::size_t most_parts = 64;

    struct Solved {
        Matrix matrix;
        Results<Field> rows;
    };

    /// The generators only ever serve as rows, so they need not be monic in the task's order.
    template <class Coefficient>
    void load(const std::shared_ptr<const Layout>& input, Coefficient coefficient) {
        if (task_.series) {
            pairs_.expect(*task_.series);
        }
        InputMap map;
        std::vector<Head> known;
        for (const MonomialList& monomials : *input) {
            std::vector<Monomial> terms;
            for (const std::uint32_t i : task_.ordering.descending(monomials)) {
                map.places.push_back(basis_.start(basis_.size()) + i);
                terms.push_back(basis_.table().insert(monomials[i]));
            }
            const Head head = head_of(basis_.add(terms), 0);
            if (task_.partial && known.size() < task_.partial->known) {
                known.push_back(head);
            } else {
                pairs_.add_generator(head);
            }
        }
        pairs_.update(known, run_.threads);
        pool_ = map.load(coefficient);
        input_ = input;
        const Strategy& strategy = run_.monitor.options().strategy;
        const std::vector<Exponent>& weights = task_.ordering.grading();
        by_total_degree_ = task_.ordering.is_graded() && !task_.truncation.truncates() &&
                           strategy.selection == Selection::automatic &&
                           std::ranges::count(weights, 1U) == std::ssize(weights);
        if (by_total_degree_ && !task_.series && !task_.partial &&
            strategy.criteria == Criteria::gebauer_moeller) {
            std::vector<std::uint64_t> degrees(basis_.size());
            std::ranges::transform(indices(basis_.size()), degrees.begin(),
                                   [&](std::uint32_t i) { return total_degree(basis_.lead(i)); });
            regular_.emplace(std::move(degrees), weights.size());
        }
        for (F4Observer* const observer : observers_) {
            observer->begin(map, basis_.size());
        }
    }

    std::vector<Pair> select_pairs() {
        std::vector<Pair> batch = pairs_.select_batch(most_pairs_);
        while (!batch.empty() && batch[0].degree > task_.degree_limit) {
            batch = pairs_.select_batch(most_pairs_);
        }
        if (task_.keeps_all && by_total_degree_ && !regular_ && !batch.empty()) {
            join_if_small(batch);
        }
        return batch;
    }

    /// What a few pairs give just below the last degree is far taller over Q than what they give
    /// together with those of that degree. That matters only if every polynomial is lifted. After a
    /// deeper fall it is the other way round, as the high pairs would be reduced too early.
    void join_if_small(std::vector<Pair>& batch) {
        if (batch[0].degree + 1 == last_degree_ && 3 * batch.size() < last_size_) {
            std::ranges::copy(pairs_.select_batch(most_pairs_), std::back_inserter(batch));
        }
        last_degree_ = batch.back().degree;
        last_size_ = batch.size();
    }

    /// At most how many new leads the pairs of that degree give, if that is known.
    std::optional<std::size_t> missing_leads(std::uint64_t degree, const DivisorIndex& leads) {
        if (task_.partial) {
            return task_.partial->missing(by_total_degree_ ? degree : ~std::uint64_t{0}, leads);
        }
        const std::optional<std::size_t> missing =
            regular_ ? regular_->missing(degree, leads, series_monomials + largest_matrix_)
                     : std::nullopt;
        if (regular_ && !missing) {
            regular_.reset();
        }
        return missing;
    }

    /// Also says whether the rows that reduce to zero could be left out.
    std::pair<Matrix, bool> symbolic_preprocessing(std::span<const Pair> pairs,
                                                   const DivisorIndex& leads, Run& run) {
        const std::optional<std::size_t> missing = missing_leads(pairs[0].degree, leads);
        // Bits are so quick that only a whole batch is worth sparing.
        std::optional<Matrix> useful =
            missing > 0 && 2 * *missing < pairs.size() && !field_.is_binary()
                ? matrix_of_useful_rows(basis_, pairs, *missing, leads, task_.ordering, field_,
                                        pool_.data(), run)
                : std::nullopt;
        const bool full_rank = useful || missing == 0;
        Matrix matrix =
            useful ? std::move(*useful) : Matrix(basis_, task_.ordering, run.meter, run.threads);
        if (!useful) {
            matrix.add_pairs(full_rank ? pairs.first(0) : pairs);
            matrix.complete(leads);
        }
        if (full_rank) {
            spared_pairs_ += pairs.size() - matrix.rows().size();
        }
        run.monitor.report({.phase = "pairs",
                            .degree = pairs[0].degree,
                            .rows = matrix.rows().size() + matrix.reducers().size(),
                            .columns = matrix.order().size()});
        return {std::move(matrix), full_rank};
    }

    [[nodiscard]] ReductionOptions reduction_options(bool full_rank) const {
        return {!observers_.empty(), task_.certain,
                std::ranges::any_of(observers_, &F4Observer::needs_independent_rows), full_rank};
    }

    /// Into parts whose matrices should fit the cache, to judge by the last batch's.
    std::vector<std::vector<Pair>> split(const std::vector<Pair>& batch) {
        const std::size_t count = std::min(
            most_parts, std::max(batch_entries_ / part_entries, batch.size() / part_pairs));
        if (!by_total_degree_ || regular_ || task_.partial || count < 2) {
            return {batch};
        }
        if (input_) {
            grading_ = FineGrading::of(*std::exchange(input_, nullptr), task_.ordering.variables());
        }
        return grading_ ? grading_->split(batch, basis_.table(), 2 * count)
                        : std::vector<std::vector<Pair>>{batch};
    }

    /// The rows that `reduce` makes of the batch, or of its parts side by side.
    template <class Reduce>
    void add_to_basis(const std::vector<Pair>& batch, Reduce reduce) {
        const std::vector<std::vector<Pair>> parts = split(batch);
        std::vector<std::optional<Solved>> done(parts.size());
        if (parts.size() == 1) {
            done[0].emplace(reduce(batch, run_));
        } else {
            basis_.prepare_keys(task_.ordering, batch.back().degree);
            const std::uint64_t seed = run_.random.next();
            run_.for_each(parts.size(), Run::worth_sharing, [&](std::size_t k) {
                const Monitor unmetered({.stop = run_.monitor.options().stop});
                Meter meter(unmetered);
                Run own{run_.monitor, meter, run_.kernel, Random(Random(seed + k).next())};
                done[k].emplace(reduce(parts[k], own));
                return static_cast<std::size_t>(meter.work());
            });
        }
        batch_entries_ = 0;
        for (std::optional<Solved>& part : done) {
            all_rows_ += part->matrix.rows().size();
            batch_entries_ += part->matrix.entries();
            largest_matrix_ = std::max(largest_matrix_, part->matrix.entries());
            add_rows(std::move(part->matrix), std::move(part->rows));
        }
    }

    /// Gives the resulting rows their monomials, and their places in the pool.
    void add_rows(Matrix matrix, Results<Field> results) {
        Reduced& reduced = results.reduced;
        const std::uint32_t first = basis_.size();
        if (Step* const step = reduced.step.get()) {
            step->first = static_cast<std::uint32_t>(pool_.size());
            pool_.insert(pool_.end(), results.values.begin(), results.values.end());
            std::vector<std::optional<Monomial>> known(reduced.pattern_columns.size());
            std::vector<Monomial> terms;
            auto next = step->pattern.columns.begin();
            for (const std::uint32_t length : step->pattern.lengths) {
                terms.clear();
                if (step->reduces_tails) {
                    terms.push_back(basis_[matrix.rows()[basis_.size() - first].polynomial][0]);
                }
                for (const auto end = next + length; next != end; ++next) {
                    if (!known[*next]) {
                        known[*next] =
                            basis_.table().insert(matrix.monomial(reduced.pattern_columns[*next]));
                    }
                    terms.push_back(*known[*next]);
                }
                basis_.add(terms);
            }
        }
        GBMOD_ASSERT(basis_.start(basis_.size()) == pool_.size());
        guessed_ = guessed_ || reduced.guessed;
        const auto round = std::make_shared<const Round>(
            Round{std::move(matrix), std::move(reduced), pool_.size()});
        for (F4Observer* const observer : observers_) {
            observer->see(round);
        }
    }

    /// The new leads descend, so that one which divides another comes after it.
    void update_pairs(std::uint32_t first, std::span<const Pair> batch) {
        const std::uint64_t sugar = std::ranges::max(batch, {}, &Pair::sugar).sugar;
        useful_rows_ += basis_.size() - first;
        std::vector<Head> heads;
        for (std::uint32_t i = first; i < basis_.size(); ++i) {
            run_.meter.charge(pair_work * (pairs_.active().size() + heads.size()));
            if (remove_monomial_factor(basis_.table(), basis_.edit(i), task_.truncation)) {
                pairs_.add_generator(head_of(i, sugar));
            } else {
                heads.push_back(head_of(i, sugar));
            }
        }
        pairs_.update(heads, run_.threads);
        // A polynomial of lower degree can make most of the waiting pairs cheap or needless. So
        // once degrees fall, the pairs go in slices, which double while no more do.
        constexpr std::size_t first_slice = 128;
        if (first < basis_.size() && task_.ordering.is_graded() &&
            task_.ordering.degree(basis_.lead(basis_.size() - 1)) < batch[0].degree) {
            most_pairs_ = first_slice;
            regular_.reset();
        } else if (batch.size() >= most_pairs_) {
            most_pairs_ *= 2;
        }
    }

    [[nodiscard]] Head head_of(std::uint32_t polynomial, std::uint64_t sugar) const {
        const std::span<const Monomial> terms = basis_[polynomial];
        std::uint64_t tail_degree = 0;
        const std::size_t end =
            task_.ordering.is_graded() ? std::min<std::size_t>(terms.size(), 2) : terms.size();
        for (std::size_t i = 1; i < end; ++i) {
            tail_degree = std::max(tail_degree, task_.ordering.degree(basis_.table()[terms[i]]));
        }
        return {polynomial, terms[0], tail_degree, sugar};
    }

    [[nodiscard]] const Ordering& final_ordering() const {
        return task_.dehomogenized ? *task_.dehomogenized : task_.ordering;
    }

    [[nodiscard]] std::vector<std::uint32_t> all_but(std::size_t inputs) const {
        std::vector<std::uint32_t> made(basis_.size() - inputs);
        std::iota(made.begin(), made.end(), static_cast<std::uint32_t>(inputs));
        return made;
    }

    std::vector<std::uint32_t> reduced_basis() {
        std::vector<std::uint32_t> minimal =
            task_.dehomogenized ? dehomogenize(basis_, pairs_.minimal()) : pairs_.minimal();
        std::ranges::sort(minimal, [&](std::uint32_t a, std::uint32_t b) {
            return final_ordering().less(basis_.lead(a), basis_.lead(b));
        });
        if (Matrix tails = matrix_of_tails(basis_, minimal, final_ordering(), run_);
            !tails.rows().empty()) {
            Results<Field> rows =
                reduced_tails(tails, field_, pool_.data(), run_, reduction_options(true));
            add_rows(std::move(tails), std::move(rows));
        }
        return minimal;
    }

    Computed<Field> finish(const std::vector<std::uint32_t>& outputs) {
        GBMOD_ASSERT(std::ranges::all_of(outputs, [&](std::uint32_t polynomial) {
            return pool_[basis_.start(polynomial)] == field_.one();
        }));
        OutputMap map = map_of(basis_, outputs, final_ordering().variables());
        for (F4Observer* const observer : observers_) {
            observer->end({outputs, pairs_.minimal(), map});
        }
        if (task_.reports) {
            pairs_.report(run_.monitor);
            run_.monitor.count("pairs_hilbert", spared_pairs_);
            run_.monitor.count("nonzero_reductions", useful_rows_);
            run_.monitor.count("zero_reductions", all_rows_ - useful_rows_);
            run_.monitor.peak("largest_matrix_entries", largest_matrix_);
        }
        return {std::move(pool_), std::move(map), guessed_};
    }

    const Field& field_;
    const F4Task& task_;
    Run& run_;
    const std::vector<F4Observer*>& observers_;
    /// The generators and all that is made of them: their monomials, and their coefficients.
    Supports basis_;
    std::vector<typename Field::Element> pool_;
    PairSet pairs_;
    std::size_t most_pairs_ = ~std::size_t{0};
    std::uint64_t last_degree_ = 0;
    std::size_t last_size_ = 0;
    std::optional<RegularSeries> regular_;
    /// Until it has been searched for a grading.
    std::shared_ptr<const Layout> input_;
    std::optional<FineGrading> grading_;
    /// Whether each batch is one total degree, in an order that compares that first.
    bool by_total_degree_ = false;
    std::size_t batch_entries_ = 0;
    bool guessed_ = false;
    std::uint64_t spared_pairs_ = 0;
    std::uint64_t all_rows_ = 0;
    std::uint64_t useful_rows_ = 0;
    std::size_t largest_matrix_ = 0;
};

}  // namespace gbmod::detail
