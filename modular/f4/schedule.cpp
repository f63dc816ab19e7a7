#include "modular/f4/schedule.hpp"

#include <utility>

#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// Lists the reducers column by column. `next` holds where each column begins.
template <class Index>
void transpose(const Matrix& matrix, std::span<const std::uint32_t> pivot_columns,
               std::vector<std::size_t>& next, std::vector<Index>& sources) {
    for (std::size_t slot = 0; slot < pivot_columns.size(); ++slot) {
        for (const std::uint32_t column : matrix.reducer(pivot_columns[slot])->columns.subspan(1)) {
            sources[next[column]++] = static_cast<Index>(slot);
        }
    }
}

}  // namespace

Schedule::Schedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
                   std::vector<std::uint32_t>& columns) {
    const std::size_t width = matrix.order().size();
    std::vector<std::uint8_t> in_rows(width);
    for (const std::uint32_t row : rows) {
        for (const std::uint32_t column : matrix.rows()[row].columns) {
            in_rows[column] = 1;
        }
    }
    // A column's count is final when it is reached, since its entries come from larger monomials.
    std::vector<std::uint32_t> counts(width);
    std::vector<std::uint32_t> free;
    columns.clear();
    for (const std::uint32_t column : matrix.order()) {
        if (in_rows[column] == 0 && counts[column] == 0) {
            continue;
        }
        const Matrix::Line* const reducer = matrix.reducer(column);
        (reducer == nullptr ? free : columns).push_back(column);
        if (reducer != nullptr) {
            cursors_.push_back(reducer->first + 1);
            for (const std::uint32_t entry : reducer->columns.subspan(1)) {
                ++counts[entry];
            }
        }
    }
    columns.insert(columns.end(), free.begin(), free.end());
    slots_ = columns.size();
    std::vector<std::uint32_t> slot_of(width);
    for (std::uint32_t slot = 0; slot < slots_; ++slot) {
        slot_of[columns[slot]] = slot;
    }

    std::vector<std::size_t> next(width);
    std::size_t entries = 0;
    for (const std::uint32_t column : matrix.order()) {
        if (counts[column] != 0) {
            work_.push_back({slot_of[column], counts[column]});
            next[column] = std::exchange(entries, entries + counts[column]);
        }
    }
    if (pivots() <= 1U << 16U) {
        short_sources_.resize(entries);
        transpose(matrix, std::span(columns).first(pivots()), next, short_sources_);
    } else {
        long_sources_.resize(entries);
        transpose(matrix, std::span(columns).first(pivots()), next, long_sources_);
    }

    for (const std::uint32_t row : rows) {
        row_firsts_.push_back(matrix.rows()[row].first);
        row_starts_.push_back(row_starts_.back() + matrix.rows()[row].columns.size());
    }
    row_slots_.reserve(row_starts_.back());
    for (const std::uint32_t row : rows) {
        for (const std::uint32_t column : matrix.rows()[row].columns) {
            row_slots_.push_back(slot_of[column]);
        }
    }
}

std::size_t Schedule::bytes() const {
    return 2 * short_sources_.size() + 4 * (long_sources_.size() + row_slots_.size()) + 12 * slots_;
}

std::size_t block_width(std::size_t lanes, std::size_t columns) {
    // A wide block reads the indices less often, but is slower once it has left the cache.
    constexpr std::size_t cached_elements = 1U << 20U;
    return columns * 4 * lanes <= cached_elements || lanes < 16 ? 4 * lanes : 2 * lanes;
}

template <class Field>
std::size_t Schedule::reduce_block(const Field& field, const typename Field::Element* pool,
                                   std::size_t first, std::size_t count,
                                   AlignedVector<typename Field::Element>& block) const {
    using Element = typename Field::Element;
    const std::size_t width = round_up(count, field.lanes());
    block.assign(slots_ * width, 0);
    for (std::size_t i = 0; i < count; ++i) {
        const Element* coefficient = pool + row_firsts_[first + i];
        for (std::size_t k = row_starts_[first + i]; k < row_starts_[first + i + 1]; ++k) {
            block[row_slots_[k] * width + i] = *coefficient++;
        }
    }
    std::vector<std::uint32_t> cursors = cursors_;
    const auto eliminate = [&]<class Index>(const std::vector<Index>& sources) {
        field.eliminate(Elimination<Element, Index>{block.data(), width, work_.data(), work_.size(),
                                                    sources.data(), cursors.data(), pool});
    };
    if (long_sources_.empty()) {
        eliminate(short_sources_);
    } else {
        eliminate(long_sources_);
    }
    return width;
}

template <class Field>
void Schedule::append_remainders(const Field& field, const typename Field::Element* pool,
                                 std::size_t first, std::size_t count,
                                 Dense<typename Field::Element>& out, Run& run) const {
    const std::size_t base = out.rows();
    out.resize(base + count);
    const std::size_t step = block_width(field.lanes(), slots_);
    const std::size_t lane_work = (short_sources_.size() + long_sources_.size()) / 5 + 2 * slots_;
    run.for_each(round_up(count, step) / step, step * lane_work, [&](std::size_t b) {
        const std::size_t rows = std::min(step, count - b * step);
        AlignedVector<typename Field::Element> block;
        const std::size_t width = reduce_block(field, pool, first + b * step, rows, block);
        out.set_transposed(base + b * step, rows, block.data() + pivots() * width, width);
        return width * lane_work;
    });
}

template <class Field>
Echelon<Field> Schedule::echelon(const Field& field, const typename Field::Element* pool,
                                 Run& run) const {
    // In portions, so that the rows which vanish never fill memory together.
    constexpr std::size_t portion = 512;
    Echelon<Field> result(field, free_columns());
    for (std::size_t first = 0; first < rows() && result.rank() < free_columns();
         first += portion) {
        append_remainders(field, pool, first, std::min(portion, rows() - first), result.matrix(),
                          run);
        result.absorb(run);
    }
    return result;
}

template std::size_t Schedule::reduce_block(const NarrowField&, const std::int32_t*, std::size_t,
                                            std::size_t, AlignedVector<std::int32_t>&) const;
template void Schedule::append_remainders(const NarrowField&, const std::int32_t*, std::size_t,
                                          std::size_t, Dense<std::int32_t>&, Run&) const;
template void Schedule::append_remainders(const WideField&, const std::uint64_t*, std::size_t,
                                          std::size_t, Dense<std::uint64_t>&, Run&) const;
template Echelon<NarrowField> Schedule::echelon(const NarrowField&, const std::int32_t*,
                                                Run&) const;
template Echelon<WideField> Schedule::echelon(const WideField&, const std::uint64_t*, Run&) const;

}  // namespace gbmod::detail
