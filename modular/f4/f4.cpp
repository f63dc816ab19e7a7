#include "modular/f4/f4.hpp"

#include "lib/monomial/regular_series.hpp"
#include "lib/pairs/pair_set.hpp"
#include "modular/f4/minimal_basis.hpp"
#include "modular/f4/useful_rows.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

template <class Field>
class F4 {
public:
    F4(const Field& field, const F4Task& task, Run& run, const std::vector<F4Observer*>& observers)
        : field_(field),
          task_(task),
          run_(run),
          observers_(observers),
          basis_(task.ordering.variables()),
          pairs_(basis_.table(), task.ordering, run.monitor.options().strategy, task.truncation) {}

    F4Result compute(const Image& input) {
        load(input);
        for (std::vector<Pair> batch; !(batch = select_pairs()).empty();) {
            Matrix matrix = symbolic_preprocessing(batch);
            Reduced reduced = echelon_form(matrix, field_, pool_, run_, reduction_options());
            update_pairs(add_to_basis(std::move(matrix), std::move(reduced)), batch);
        }
        return finish(task_.keeps_all ? all_but(input.layout->size()) : reduced_basis());
    }

private:
    /// The generators only ever serve as rows, so they need not be monic in the task's order.
    void load(const Image& input) {
        if (task_.series) {
            pairs_.expect(*task_.series);
        }
        InputMap map;
        for (const MonomialList& monomials : *input.layout) {
            std::vector<Monomial> terms;
            for (const std::uint32_t i : task_.ordering.descending(monomials)) {
                map.places.push_back(basis_.start(basis_.size()) + i);
                terms.push_back(basis_.table().insert(monomials[i]));
            }
            pairs_.add_generator(head_of(basis_.add(terms), 0));
        }
        pool_ = map.load(field_, input);
        const Strategy& strategy = run_.monitor.options().strategy;
        if (!task_.series && !task_.truncation.truncates() && task_.ordering.is_graded() &&
            std::ranges::count(task_.ordering.grading(), 1U) ==
                std::ssize(task_.ordering.grading()) &&
            strategy.criteria == Criteria::gebauer_moeller &&
            strategy.selection == Selection::automatic) {
            std::vector<std::uint64_t> degrees(basis_.size());
            std::ranges::transform(indices(basis_.size()), degrees.begin(),
                                   [&](std::uint32_t i) { return total_degree(basis_.lead(i)); });
            regular_.emplace(std::move(degrees), task_.ordering.variables());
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
        return batch;
    }

    /// Without the rows that reduce to zero, if those can be told. Sets full_rank_ if so.
    Matrix build_matrix(std::span<const Pair> batch) {
        const DivisorIndex leads = basis_.reducers(pairs_.active());
        const std::optional<std::size_t> missing =
            regular_ ? regular_->missing(batch[0].degree, leads, 10'000 + largest_matrix_)
                     : std::nullopt;
        full_rank_ = missing == 0;
        // Bits are so quick that only a whole batch is worth sparing.
        if (missing > 0 && 2 * *missing < batch.size() && field_.prime() != 2) {
            if (std::optional<Matrix> useful = matrix_of_useful_rows(
                    basis_, batch, *missing, leads, task_.ordering, field_, pool_, run_)) {
                full_rank_ = true;
                return std::move(*useful);
            }
        }
        Matrix matrix(basis_, task_.ordering, run_.meter, run_.threads);
        matrix.add_pairs(full_rank_ ? batch.first(0) : batch);
        matrix.complete(leads);
        return matrix;
    }

    Matrix symbolic_preprocessing(std::span<const Pair> batch) {
        Matrix matrix = build_matrix(batch);
        spared_pairs_ += full_rank_ ? batch.size() - matrix.rows().size() : 0;
        run_.monitor.report(
            {.phase = "pairs",
             .degree = batch[0].degree,
             .rows = matrix.rows().size() + matrix.order().size() - matrix.free_columns(),
             .columns = matrix.order().size()});
        all_rows_ += matrix.rows().size();
        largest_matrix_ = std::max(largest_matrix_, matrix.entries());
        return matrix;
    }

    [[nodiscard]] ReductionOptions reduction_options() const {
        return {!observers_.empty(), task_.certain,
                std::ranges::any_of(observers_, &F4Observer::needs_independent_rows), full_rank_};
    }

    /// Gives the resulting rows their monomials, and returns the first of the new polynomials.
    std::uint32_t add_to_basis(Matrix matrix, Reduced reduced) {
        const std::uint32_t first = basis_.size();
        if (const Step* const step = reduced.step.get()) {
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
        guessed_ = guessed_ || reduced.guessed;
        const auto round = std::make_shared<const Round>(
            Round{std::move(matrix), std::move(reduced), pool_.size()});
        for (F4Observer* const observer : observers_) {
            observer->see(round);
        }
        return first;
    }

    /// The new leads descend, so that one which divides another comes after it.
    void update_pairs(std::uint32_t first, std::span<const Pair> batch) {
        const std::uint64_t sugar = std::ranges::max(batch, {}, &Pair::sugar).sugar;
        useful_rows_ += basis_.size() - first;
        std::vector<Head> heads;
        for (std::uint32_t i = first; i < basis_.size(); ++i) {
            run_.meter.charge(100 * (pairs_.active().size() + heads.size()));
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
            Reduced reduced = reduced_tails(tails, field_, pool_, run_, reduction_options());
            add_to_basis(std::move(tails), std::move(reduced));
        }
        return minimal;
    }

    F4Result finish(const std::vector<std::uint32_t>& outputs) {
        const OutputMap map = map_of(basis_, outputs, final_ordering().variables());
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
        return {map.gather(field_, pool_), guessed_};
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
    std::optional<RegularSeries> regular_;
    bool full_rank_ = false;
    bool guessed_ = false;
    std::uint64_t spared_pairs_ = 0;
    std::uint64_t all_rows_ = 0;
    std::uint64_t useful_rows_ = 0;
    std::size_t largest_matrix_ = 0;
};

}  // namespace

F4Result f4(const Image& input, const F4Task& task, Run& run,
            const std::vector<F4Observer*>& observers) {
    return with_field(input.prime, run.kernel, [&](const auto& field) {
        return F4(field, task, run, observers).compute(input);
    });
}

}  // namespace gbmod::detail
