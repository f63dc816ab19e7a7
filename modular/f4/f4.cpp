#include "modular/f4/f4.hpp"

#include <unistd.h>

#include <set>
#include <utility>

#include "lib/pairs/pair_set.hpp"
#include "modular/f4/shadow.hpp"
#include "modular/f4/sketch.hpp"
#include "modular/f4/trace.hpp"
#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// A trace may take a quarter of the machine's memory. Past that, every prime is a full run.
std::size_t trace_allowance() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) / 4 * sysconf(_SC_PAGESIZE));
}

template <class Field>
class F4 {
public:
    F4(const Field& field, const F4Task& task, Run& run, bool records)
        : field_(field),
          task_(task),
          run_(run),
          records_(records),
          supports_(task.ordering.variables()),
          pairs_(supports_.table(), task.ordering, run.monitor.options().strategy,
                 run.monitor.request()) {}

    Image compute(const Image& input, Replay* replay) {
        load(input);
        bool goes_on = true;
        while (goes_on) {
            // The shadow is a step behind, so that another thread can run it while this one does
            // what cannot be shared.
            std::optional<Lag> lag = std::exchange(lag_, std::nullopt);
            const bool overlaps = lag && lag->matrix.entries() > 10'000;
            parallel_for(overlaps ? run_.threads : 1, 2, [&](std::size_t part) {
                if (part == 0) {
                    catch_up(lag);
                } else {
                    goes_on = advance();
                }
            });
        }
        return finish(static_cast<std::uint32_t>(input.layout->size()), replay);
    }

private:
    using Element = typename Field::Element;

    /// A matrix that the shadow has yet to follow.
    struct Lag {
        Matrix matrix;
        std::shared_ptr<const Step> step;
        std::vector<std::uint32_t> columns;
        std::size_t pool_size;
    };

    void catch_up(std::optional<Lag>& lag) {
        if (lag) {
            shadow_->follow(lag->matrix, lag->step.get(), lag->columns, lag->pool_size);
            lag.reset();
        }
    }

    /// Takes one step, and says whether any pair was left for it.
    bool advance() {
        // The leads of a step descend, so that one which divides another comes after it.
        for (; paired_ < supports_.size(); ++paired_) {
            run_.meter.charge(100 * pairs_.active().size());
            if (remove_monomial_factor(supports_.table(), supports_.edit(paired_),
                                       run_.monitor.request())) {
                pairs_.add_generator(head_of(paired_, sugar_));
            } else {
                pairs_.update(head_of(paired_, sugar_));
            }
        }
        const std::vector<Pair> batch = pairs_.select_batch();
        if (!batch.empty() && batch[0].degree <= task_.degree_limit) {
            add_echelon_form(symbolic_preprocessing(batch));
            sugar_ = std::ranges::max(batch, {}, &Pair::sugar).sugar;
        }
        return !batch.empty();
    }

    [[nodiscard]] Head head_of(std::uint32_t polynomial, std::uint64_t sugar) const {
        const std::span<const Monomial> terms = supports_[polynomial];
        std::uint64_t tail_degree = 0;
        const std::size_t end =
            task_.ordering.is_graded() ? std::min<std::size_t>(terms.size(), 2) : terms.size();
        for (std::size_t i = 1; i < end; ++i) {
            tail_degree = std::max(tail_degree, task_.ordering.degree(supports_.table()[terms[i]]));
        }
        return {polynomial, terms[0], tail_degree, sugar};
    }

    /// The generators only ever serve as rows, so they need not be monic in the task's order.
    void load(const Image& input) {
        if (task_.series) {
            pairs_.expect(*task_.series);
        }
        for (const MonomialList& monomials : *input.layout) {
            std::vector<Monomial> terms;
            for (const std::uint32_t i : task_.ordering.descending(monomials)) {
                trace_.input_places.push_back(supports_.start(supports_.size()) + i);
                terms.push_back(supports_.table().insert(monomials[i]));
            }
            pairs_.add_generator(head_of(supports_.add(terms), 0));
        }
        paired_ = supports_.size();
        made_by_.assign(supports_.size(), Matrix::none);
        pool_ = trace_.load(field_, input);
        if (run_.twin != nullptr && *run_.twin) {
            shadow_.emplace(**run_.twin, trace_, run_);
        }
    }

    Matrix symbolic_preprocessing(std::span<const Pair> batch) {
        Matrix matrix(supports_, run_.meter, run_.threads);
        matrix.add_pairs(batch);
        matrix.complete(supports_.reducers(pairs_.active()), task_.ordering);
        run_.monitor.report(
            {.phase = "pairs",
             .degree = batch[0].degree,
             .rows = matrix.rows().size() + matrix.order().size() - matrix.free_columns(),
             .columns = matrix.order().size()});
        return matrix;
    }

    void add_echelon_form(Matrix matrix) {
        std::vector<std::uint32_t> rows = indices(matrix.rows().size());
        if (!run_.certain) {
            rows = independent_rows(matrix, field_, pool_.data(), run_).value_or(rows);
        }
        std::vector<std::uint32_t> columns;
        std::shared_ptr<const Step> made;
        // A second pass leaves out the rows that vanished, and the reducers that only they needed.
        while (!rows.empty()) {
            Schedule schedule(matrix, rows, columns);
            const Echelon<Field> echelon = schedule.echelon(field_, pool_.data(), run_);
            const bool traced = records_ || task_.derivation != nullptr;
            if (echelon.rank() == rows.size() || !traced) {
                Step step{std::move(schedule), false, supports_.start(supports_.size()), {}, {}};
                for (const std::uint32_t i : echelon.sorted_rows()) {
                    step.pattern.record(echelon.matrix()[i], echelon.matrix().columns());
                    pool_.resize(step.first + step.pattern.columns.size());
                    keep_last(step, echelon.matrix()[i], {}, matrix, columns);
                }
                useful_rows_ += echelon.rank();
                made = record(std::move(step), matrix, rows, columns);
                break;
            }
            for (std::size_t i = 0; i < echelon.rank(); ++i) {
                rows[i] = rows[echelon.origins()[i]];
            }
            rows.resize(echelon.rank());
        }
        all_rows_ += matrix.rows().size();
        largest_matrix_ = std::max(largest_matrix_, matrix.entries());
        if (shadow_) {
            lag_.emplace(Lag{std::move(matrix), std::move(made), std::move(columns), pool_.size()});
        }
    }

    /// Makes a polynomial of `terms` and the row last recorded in the step's pattern. The pool has
    /// already grown to hold it.
    void keep_last(const Step& step, const Element* row, std::vector<Monomial> terms,
                   const Matrix& matrix, const std::vector<std::uint32_t>& columns) {
        if (step.pattern.lengths.size() == 1) {
            free_monomials_.assign(step.schedule.free_columns(), std::nullopt);
        }
        const auto used = std::span(step.pattern.columns).last(step.pattern.lengths.back());
        Element* out = pool_.data() + pool_.size() - used.size();
        for (const std::uint32_t j : used) {
            std::optional<Monomial>& m = free_monomials_[j];
            if (!m) {
                m = supports_.table().insert(
                    matrix.monomials()[columns[step.schedule.pivots() + j]]);
            }
            terms.push_back(*m);
            *out++ = row[j];
        }
        supports_.add(terms);
        made_by_.push_back(static_cast<std::uint32_t>(trace_.steps.size()));
    }

    std::shared_ptr<const Step> record(Step step, const Matrix& matrix,
                                       const std::vector<std::uint32_t>& rows,
                                       const std::vector<std::uint32_t>& columns) {
        const MonomialList no_leads(task_.ordering.variables());
        Inference inference{{no_leads, {}}, {no_leads, {}}};
        std::set<std::uint32_t> needs;
        const auto note = [&](const Matrix::Line& line, Multiples& multiples) {
            needs.insert(made_by_[line.polynomial]);
            if (task_.derivation != nullptr) {
                multiples.leads.push_back(matrix.monomials()[line.columns[0]]);
                multiples.polynomials.push_back(line.polynomial);
            }
        };
        for (const std::uint32_t row : rows) {
            note(matrix.rows()[row], inference.rows);
        }
        for (const std::uint32_t column : std::span(columns).first(step.schedule.pivots())) {
            note(*matrix.reducer(column), inference.reducers);
        }
        if (task_.derivation != nullptr) {
            derivation_.inferences.push_back(std::move(inference));
        }
        trace_bytes_ += step.schedule.bytes() + 4 * step.pattern.columns.size();
        records_ = records_ && trace_bytes_ <= allowance_;
        needs.erase(Matrix::none);
        step.needs.assign(needs.begin(), needs.end());
        auto shared = std::make_shared<const Step>(std::move(step));
        if (records_) {
            trace_.steps.push_back(shared);
        } else {
            trace_.steps.clear();
        }
        return shared;
    }

    /// Replaces each polynomial of a minimal basis whose tail can be reduced.
    void reduce_tails(std::vector<std::uint32_t>& basis, const Ordering& ordering) {
        const DivisorIndex leads = supports_.reducers(basis);
        std::vector<std::optional<bool>> reducible(supports_.table().size());
        const auto is_reducible = [&](Monomial m) {
            std::optional<bool>& known = reducible[index(m)];
            known = known ? *known : leads.find(supports_.table()[m]).has_value();
            return *known;
        };
        Matrix matrix(supports_, run_.meter, run_.threads);
        for (std::uint32_t& polynomial : basis) {
            if (std::ranges::any_of(supports_[polynomial].subspan(1), is_reducible)) {
                matrix.add_tail(polynomial);
                polynomial =
                    supports_.size() + static_cast<std::uint32_t>(matrix.rows().size() - 1);
            }
        }
        if (matrix.rows().empty()) {
            return;
        }
        matrix.complete(leads, ordering);
        const std::vector<std::uint32_t> rows = indices(matrix.rows().size());
        std::vector<std::uint32_t> columns;
        Step step{Schedule(matrix, rows, columns), true, supports_.start(supports_.size()), {}, {}};
        Dense<Element> tails(0, step.schedule.free_columns());
        step.schedule.append_remainders(field_, pool_.data(), 0, rows.size(), tails, run_);
        for (const std::uint32_t i : rows) {
            step.pattern.record(tails[i], tails.columns());
            pool_.resize(pool_.size() + 1 + step.pattern.lengths.back(), field_.one());
            keep_last(step, tails[i], {supports_[matrix.rows()[i].polynomial][0]}, matrix, columns);
        }
        const std::shared_ptr<const Step> made = record(std::move(step), matrix, rows, columns);
        if (shadow_) {
            shadow_->follow(matrix, made.get(), columns, pool_.size());
        }
    }

    std::vector<std::uint32_t> reduced_basis(const Ordering& ordering) {
        std::vector<std::uint32_t> basis = pairs_.minimal();
        if (task_.dehomogenized) {
            supports_.dehomogenize();
            const DivisorIndex leads = supports_.reducers(basis);
            basis = minimal_generators(leads.monomials()).labels();
            for (std::uint32_t& i : basis) {
                i = leads.labels()[i];
            }
        }
        std::ranges::sort(basis, [&](std::uint32_t a, std::uint32_t b) {
            return ordering.less(supports_.lead(a), supports_.lead(b));
        });
        reduce_tails(basis, ordering);
        return basis;
    }

    Image finish(std::uint32_t inputs, Replay* replay) {
        const Ordering& ordering = task_.dehomogenized ? *task_.dehomogenized : task_.ordering;
        std::vector<std::uint32_t> outputs;
        if (task_.derivation != nullptr) {
            outputs = indices(supports_.size());
            outputs.erase(outputs.begin(), outputs.begin() + inputs);
            derivation_.minimal = pairs_.minimal();
            *task_.derivation = std::move(derivation_);
        } else {
            outputs = reduced_basis(ordering);
        }
        auto layout = std::make_shared<Layout>(outputs.size());
        parallel_for(pool_.size() > 50'000 ? run_.threads : 1, outputs.size(), [&](std::size_t i) {
            (*layout)[i] = supports_.monomials(outputs[i], ordering.variables());
            // The result will have the same monomials, which take more room than its residues.
            (*layout)[i].share();
        });
        for (std::uint32_t& i : outputs) {
            trace_.outputs.push_back(supports_.start(i));
            i = made_by_[i];
        }
        trace_.layout = std::move(layout);
        trace_.pool_size = pool_.size();
        Image image = trace_.result(field_, pool_);
        if (shadow_) {
            *run_.twin = shadow_->result(trace_);
        }
        if (run_.reports) {
            report();
        }
        if (replay != nullptr) {
            *replay = nullptr;
        }
        if (records_) {
            trace_.prune(outputs);
            *replay = [trace = std::make_shared<const Trace>(std::move(trace_))](
                          const Image& input, Run& run) { return trace->replay(input, run); };
        }
        return image;
    }

    void report() const {
        pairs_.report(run_.monitor);
        run_.monitor.count("nonzero_reductions", useful_rows_);
        run_.monitor.count("zero_reductions", all_rows_ - useful_rows_);
        run_.monitor.peak("largest_matrix_entries", largest_matrix_);
    }

    const Field& field_;
    const F4Task& task_;
    Run& run_;
    bool records_;
    Supports supports_;
    std::vector<Element> pool_;
    PairSet pairs_;
    /// The polynomials from this one on are the latest step's, and not yet in the pair set.
    std::uint32_t paired_ = 0;
    std::uint64_t sugar_ = 0;
    /// For each polynomial, its step in the trace.
    std::vector<std::uint32_t> made_by_;
    /// The free columns of the current step, as far as they are in the table.
    std::vector<std::optional<Monomial>> free_monomials_;
    Trace trace_;
    std::size_t trace_bytes_ = 0;
    std::size_t allowance_ = trace_allowance();
    std::optional<Shadow> shadow_;
    std::optional<Lag> lag_;
    Derivation derivation_;
    std::uint64_t all_rows_ = 0;
    std::uint64_t useful_rows_ = 0;
    std::size_t largest_matrix_ = 0;
};

}  // namespace

Image f4(const Image& input, const F4Task& task, Run& run, Replay* replay) {
    return with_field(input.prime, run.kernel, [&](const auto& field) {
        return F4(field, task, run, replay != nullptr).compute(input, replay);
    });
}

}  // namespace gbmod::detail
