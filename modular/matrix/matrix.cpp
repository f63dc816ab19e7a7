#include "modular/matrix/matrix.hpp"

#include "lib/support/invariant.hpp"

namespace gbmod::detail {
namespace {

/// The work of a line: choosing and placing it, and for each term a look-up in the hash table.
constexpr std::size_t work_of_line = 1000;
constexpr std::size_t work_of_term = 20;
/// The work of a column: unpacking and sorting it, and a search that tests many leads at once.
constexpr std::size_t work_of_column = 500;
constexpr std::size_t leads_per_cycle = 4;
/// How many entries may wait for their look-up: enough to prefetch ahead, or to feed all threads.
constexpr std::size_t most_pending_alone = 256;
constexpr std::size_t most_pending_shared = 1U << 17U;
/// Fewer look-ups are over before other threads could join in.
constexpr std::size_t least_pending_shared = 4000;

/// Whether the columns and each line descend, and each reducer begins at its own column.
bool is_triangular(const Matrix& matrix, const Ordering& ordering) {
    const std::vector<std::uint32_t>& order = matrix.order();
    std::vector<std::uint32_t> ranks(order.size());
    for (std::uint32_t rank = 0; rank < order.size(); ++rank) {
        ranks[order[rank]] = rank;
        const Matrix::Line* const reducer = matrix.reducer(order[rank]);
        if ((reducer != nullptr && reducer->columns[0] != order[rank]) ||
            (rank > 0 &&
             ordering.less(matrix.monomial(order[rank - 1]), matrix.monomial(order[rank])))) {
            return false;
        }
    }
    const auto descends = [&](const Matrix::Line& line) {
        return std::ranges::adjacent_find(line.columns, [&](std::uint32_t a, std::uint32_t b) {
                   return ranks[a] >= ranks[b];
               }) == line.columns.end();
    };
    return std::ranges::all_of(matrix.rows(), descends) &&
           std::ranges::all_of(matrix.reducers(), descends);
}

}  // namespace

Matrix::Matrix(const Supports& supports, const Ordering& ordering, Meter& meter, unsigned threads)
    : supports_(supports),
      ordering_(ordering),
      meter_(meter),
      threads_(threads == 1 ? 1 : thread_count(threads)),
      packing_(supports.packing(ordering, 0)),
      term_keys_(supports.keys()),
      columns_(packing_->size()),
      lead_(packing_->size()),
      variables_(supports.table().variables()) {}

std::vector<Exponent> Matrix::monomial(std::uint32_t column) const {
    std::vector<Exponent> m(variables());
    packing_->unpack(columns_[column], m);
    return m;
}

void Matrix::make_room(std::uint64_t degree) {
    if (degree <= packing_->degree_limit()) {
        return;
    }
    check_degree(degree);
    find_pending();
    const std::shared_ptr<const Packing> wider = supports_.packing(ordering_, degree);
    term_keys_ = supports_.keys();
    lead_.resize(wider->size());
    Columns repacked(wider->size());
    for (std::uint32_t column = 0; column < columns_.size(); ++column) {
        wider->pack(monomial(column), lead_.data());
        repacked.insert(lead_.data());
    }
    columns_ = std::move(repacked);
    packing_ = wider;
}

void Matrix::set_lead(Exponents lead, std::uint32_t polynomial) {
    make_room(total_degree(lead) + supports_.excess(polynomial));
    packing_->pack(lead, lead_.data());
}

Matrix::Line Matrix::make_line(std::uint32_t polynomial, std::uint32_t skipped) {
    const std::span<const Monomial> terms = supports_[polynomial].subspan(
        skipped, tops_only_ ? supports_.top_length(polynomial) - skipped : std::dynamic_extent);
    GBMOD_ASSERT(std::ranges::all_of(terms, [&](Monomial m) {
        return supports_.table().degree(m) <= packing_->degree_limit();
    }));
    meter_.charge(work_of_line + work_of_term * terms.size());
    if (chunks_.empty() || chunks_.back().capacity() - chunks_.back().size() < terms.size()) {
        constexpr std::size_t largest_chunk = 1U << 18U;
        chunks_.emplace_back().reserve(terms.size() + std::min(entries_, largest_chunk));
    }
    std::vector<std::uint32_t>& chunk = chunks_.back();
    chunk.resize(chunk.size() + terms.size());
    const std::span<std::uint32_t> columns = std::span(chunk).last(terms.size());
    const Packing::Word* const own = term_keys_ + index(supports_[polynomial][0]) * lead_.size();
    for (std::size_t k = 0; k < lead_.size(); ++k) {
        factors_.push_back(lead_[k] - own[k]);
    }
    pending_.push_back({terms, columns.data()});
    // The first lines bring most of the new monomials, and those are inserted by one thread.
    pending_entries_ += terms.size();
    if (pending_entries_ > std::min<std::size_t>(entries_ / 8, threads_ == 1
                                                                   ? most_pending_alone
                                                                   : most_pending_shared)) {
        find_pending();
    }
    entries_ += terms.size();
    return {polynomial, supports_.start(polynomial) + skipped, columns};
}

void Matrix::find_pending() {
    const std::size_t words = packing_->size();
    const std::size_t tasks = pending_entries_ > least_pending_shared ? 4 * threads_ : 1;
    const auto find = [&](std::size_t task) {
        const std::size_t end = (task + 1) * pending_.size() / tasks;
        for (std::size_t i = task * pending_.size() / tasks; i < end; ++i) {
            // A short line is over before its own loads could overlap.
            if (const std::size_t ahead = i + 3; ahead < end) {
                columns_.prefetch(&factors_[ahead * words], term_keys_, pending_[ahead].terms);
            }
            columns_.find_products(&factors_[i * words], term_keys_, pending_[i].terms,
                                   pending_[i].columns);
        }
    };
    parallel_for(threads_, tasks, std::ref(find));
    for (std::size_t i = 0; i < pending_.size(); ++i) {
        columns_.insert_products(&factors_[i * words], term_keys_, pending_[i].terms,
                                 pending_[i].columns);
    }
    pending_.clear();
    factors_.clear();
    pending_entries_ = 0;
}

void Matrix::add_row(Exponents lead, std::uint32_t polynomial) {
    set_lead(lead, polynomial);
    rows_.push_back(make_line(polynomial, 0));
}

void Matrix::add_tail(std::uint32_t polynomial) {
    set_lead(supports_.lead(polynomial), polynomial);
    rows_.push_back(make_line(polynomial, 1));
}

void Matrix::add_reducer(Exponents lead, std::uint32_t polynomial) {
    set_lead(lead, polynomial);
    set_reducer(columns_.insert(lead_.data()), polynomial);
}

void Matrix::set_reducer(std::uint32_t column, std::uint32_t polynomial) {
    if (column >= reducer_of_.size()) {
        reducer_of_.resize(columns_.size(), none);
    }
    if (reducer_of_[column] != none) {
        throw Error("internal error: two reducers have the same lead");
    }
    reducer_of_[column] = static_cast<std::uint32_t>(reducers_.size());
    reducers_.push_back(make_line(polynomial, 0));
}

void Matrix::add_pairs(std::span<const Pair> pairs) {
    for (const Pair& pair : pairs) {
        if (pair.is_generator()) {
            add_row(supports_.lead(pair.first), pair.first);
        }
    }
    std::vector<std::pair<std::size_t, std::uint32_t>> sides;
    for (auto pair = pairs.begin(); pair != pairs.end(); sides.clear()) {
        const Monomial lcm = pair->lcm;
        for (; pair != pairs.end() && pair->lcm == lcm; ++pair) {
            if (!pair->is_generator()) {
                sides.emplace_back(supports_[pair->first].size(), pair->first);
                sides.emplace_back(supports_[pair->second].size(), pair->second);
            }
        }
        std::ranges::sort(sides);
        for (std::size_t i = 0; i < sides.size(); ++i) {
            if (i == 0) {
                add_reducer(supports_.table()[lcm], sides[i].second);
            } else if (sides[i] != sides[i - 1]) {
                add_row(supports_.table()[lcm], sides[i].second);
            }
        }
    }
}

void Matrix::complete(const DivisorIndex& leads) {
    struct Choice {
        std::optional<std::uint32_t> divisor;
        std::uint32_t degree;
    };
    // The columns of one task.
    constexpr std::size_t portion = 512;
    std::vector<Choice> choices;
    // In waves: the columns that one wave's reducers bring are searched in the next.
    for (std::size_t first = 0; find_pending(), first < columns_.size(); first += choices.size()) {
        reducer_of_.resize(columns_.size(), none);
        choices.assign(std::min(columns_.size() - first, 64 * portion), {});
        parallel_for(threads_, (choices.size() + portion - 1) / portion, [&](std::size_t task) {
            std::vector<Exponent> m(variables_);
            for (std::size_t i = task * portion; i < std::min(choices.size(), (task + 1) * portion);
                 ++i) {
                if (reducer_of_[first + i] == none) {
                    const auto [degree, mask] = packing_->unpack(columns_[first + i], m);
                    choices[i] = {leads.find(m, mask), static_cast<std::uint32_t>(degree)};
                }
            }
        });
        for (std::uint32_t i = 0; i < choices.size(); ++i) {
            if (const auto& [divisor, degree] = choices[i]; divisor) {
                make_room(std::uint64_t{degree} + supports_.excess(*divisor));
                std::copy_n(columns_[first + i], lead_.size(), lead_.begin());
                set_reducer(static_cast<std::uint32_t>(first + i), *divisor);
            }
        }
    }
    reducer_of_.resize(columns_.size(), none);
    meter_.charge(columns_.size() * (work_of_column + leads.labels().size() / leads_per_cycle));
    columns_.close();
    order_ = packing_->descending(columns_.keys());
    GBMOD_ASSERT(is_triangular(*this, ordering_));
    GBMOD_ASSERT(std::ranges::none_of(order_, [&](std::uint32_t column) {
        return reducer(column) == nullptr && leads.find(monomial(column));
    }));
}

}  // namespace gbmod::detail
