#include "modular/matrix/sparse.hpp"

#include <bit>
#include <utility>

#include "modular/field/fields.hpp"

namespace gbmod::detail {
namespace {

/// Sets of columns, by union and find.
class Blocks {
public:
    explicit Blocks(std::size_t columns) : parents_(indices(columns)) {}

    std::uint32_t find(std::uint32_t column) {
        while (parents_[column] != column) {
            column = parents_[column] = parents_[parents_[column]];
        }
        return column;
    }
    void join(std::span<const std::uint32_t> columns) {
        const std::uint32_t root = columns.empty() ? 0 : find(columns[0]);
        for (const std::uint32_t column : columns) {
            if (parents_[column] != root) {
                parents_[find(column)] = root;
            }
        }
    }

private:
    std::vector<std::uint32_t> parents_;
};

}  // namespace

SparseSchedule::SparseSchedule(const Matrix& matrix, std::span<const std::uint32_t> rows,
                               std::vector<std::uint32_t>& columns) {
    const std::size_t count = matrix.order().size();
    Blocks blocks(count);
    std::vector<std::uint8_t> reached(count);
    std::size_t entries = 0;
    const auto take = [&](const Matrix::Line& line) {
        blocks.join(line.columns);
        entries += line.columns.size();
        for (const std::uint32_t column : line.columns) {
            reached[column] = 1;
        }
    };
    for (const std::uint32_t row : rows) {
        take(matrix.rows()[row]);
    }
    for (const std::uint32_t column : matrix.order()) {
        if (const Matrix::Line* const reducer =
                reached[column] != 0 ? matrix.reducer(column) : nullptr) {
            take(*reducer);
        }
    }

    // Each block gets a range of slots, in which its columns descend.
    std::vector<std::uint32_t> next(count);
    for (std::uint32_t column = 0; column < count; ++column) {
        next[blocks.find(column)] += reached[column];
    }
    constexpr std::uint32_t portion_slots = 2048;
    portions_.push_back({0, 0});
    std::uint32_t slots = 0;
    for (std::uint32_t& start : next) {
        if (start > 0 && slots - portions_.back().slot >= portion_slots) {
            portions_.push_back({slots, 0});
        }
        slots += std::exchange(start, slots);
    }
    portions_.push_back({slots, 0});
    columns.resize(slots);
    std::vector<std::uint32_t> slot_of(count);
    for (const std::uint32_t column : matrix.order()) {
        if (reached[column] != 0) {
            columns[slot_of[column] = next[blocks.find(column)]++] = column;
        }
    }

    entries_.reserve(entries);
    const auto copy = [&](const Matrix::Line& line, std::uint32_t skipped) {
        const Line copied{line.first + skipped,
                          static_cast<std::uint32_t>(line.columns.size()) - skipped,
                          entries_.size()};
        for (const std::uint32_t column : line.columns.subspan(skipped)) {
            entries_.push_back(slot_of[column]);
        }
        return copied;
    };
    reducers_.reserve(slots);
    for (const std::uint32_t column : columns) {
        const Matrix::Line* const reducer = matrix.reducer(column);
        reducers_.push_back(reducer != nullptr ? copy(*reducer, 1) : Line{Matrix::none, 0, 0});
    }
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_lead;
    for (std::uint32_t i = 0; i < rows.size(); ++i) {
        by_lead.emplace_back(slot_of[matrix.rows()[rows[i]].columns[0]], i);
    }
    std::ranges::sort(by_lead);
    for (const auto& [lead, i] : by_lead) {
        rows_.push_back({copy(matrix.rows()[rows[i]], 0), i});
    }
    for (Portion& portion : portions_) {
        portion.row = static_cast<std::uint32_t>(
            std::ranges::lower_bound(by_lead, std::pair(portion.slot, 0U)) - by_lead.begin());
    }
}

std::size_t SparseSchedule::bytes() const {
    return 4 * entries_.size() + sizeof(Line) * reducers_.size() + sizeof(Row) * rows_.size();
}

/// Reduces the rows of one portion.
template <class Field>
class SparseSchedule::Reducer {
public:
    using Element = typename Field::Element;

    Reducer(const SparseSchedule& schedule, const Field& field, const Element* pool,
            std::size_t portion)
        : schedule_(schedule),
          field_(field),
          pool_(pool),
          base_(schedule.portions_[portion].slot),
          sums_(schedule.portions_[portion + 1].slot - base_),
          touched_(sums_.size() / 64 + 1),
          found_at_(sums_.size(), Matrix::none) {}

    /// With `keeps`, a remainder reduces the later rows, and one that is zero is dropped.
    void take(const Row& row, bool keeps) {
        const std::uint32_t* const slots = schedule_.entries_.data() + row.line.begin;
        reduce(slots, pool_ + row.line.first, row.line.length);
        if (keeps && slots_.empty()) {
            return;
        }
        if (keeps) {
            found_at_[slots_[0] - base_] = static_cast<std::uint32_t>(found_.size());
            const Element inverse =
                values_[0] == field_.one() ? values_[0] : field_.inverse(values_[0]);
            for (Element& value : values_) {
                value = field_.multiply(value, inverse);
            }
            work += 200;
        }
        found_.push_back({slots_, values_, row.origin});
    }

    /// Clears each lead from the rows that were found before it, the lowest lead first.
    void substitute_back(const std::function<bool()>& goes_on) {
        for (std::size_t j = found_at_.size(); j-- > 0;) {
            if (found_at_[j] == Matrix::none) {
                continue;
            }
            Found& row = found_[found_at_[j]];
            if (std::any_of(row.slots.begin() + 1, row.slots.end(), [&](std::uint32_t slot) {
                    return found_at_[slot - base_] != Matrix::none;
                })) {
                reduce(row.slots.data() + 1, row.values.data() + 1, row.slots.size() - 1);
                row.slots.resize(1);
                row.values.resize(1);
                row.slots.insert(row.slots.end(), slots_.begin(), slots_.end());
                row.values.insert(row.values.end(), values_.begin(), values_.end());
                if (!goes_on()) {
                    return;
                }
            }
        }
    }

    struct Found {
        std::vector<std::uint32_t> slots;
        std::vector<Element> values;
        std::uint32_t origin;
    };
    std::vector<Found>& found() { return found_; }

    std::size_t work = 0;

private:
    /// Leaves the remainder in slots_ and values_.
    void reduce(const std::uint32_t* slots, const Element* values, std::size_t length) {
        slots_.clear();
        values_.clear();
        if (length == 0) {
            return;
        }
        std::size_t last = 0;
        subtract(field_.negative(field_.one()), slots, values, length, last);
        for (std::size_t word = (slots[0] - base_) / 64; word <= last; ++word) {
            while (touched_[word] != 0) {
                const std::size_t j =
                    64 * word + static_cast<std::size_t>(std::countr_zero(touched_[word]));
                touched_[word] &= touched_[word] - 1;
                const Element value = field_.settle(std::exchange(sums_[j], 0));
                work += 12;
                if (value == 0) {
                    continue;
                }
                const auto slot = static_cast<std::uint32_t>(base_ + j);
                if (const Line& line = schedule_.reducers_[slot]; line.first != Matrix::none) {
                    subtract(value, schedule_.entries_.data() + line.begin, pool_ + line.first,
                             line.length, last);
                } else if (found_at_[j] != Matrix::none) {
                    const Found& row = found_[found_at_[j]];
                    subtract(value, row.slots.data() + 1, row.values.data() + 1,
                             row.slots.size() - 1, last);
                } else {
                    slots_.push_back(slot);
                    values_.push_back(value);
                }
            }
        }
        work += last - (slots[0] - base_) / 64;
    }

    /// `last` is kept at the last word of the bitmap that is touched.
    void subtract(Element multiplier, const std::uint32_t* slots, const Element* values,
                  std::size_t length, std::size_t& last) {
        const auto take_from = field_.subtractor(multiplier);
        const std::uint32_t base = base_;
        auto* const sums = sums_.data();
        std::uint64_t* const touched = touched_.data();
        for (std::size_t i = 0; i < length; ++i) {
            const std::uint32_t j = slots[i] - base;
            take_from(sums[j], values[i]);
            touched[j / 64] |= std::uint64_t{1} << (j % 64);
        }
        last = length == 0 ? last : std::max<std::size_t>(last, (slots[length - 1] - base) / 64);
        work += 20 + 4 * length;
    }

    const SparseSchedule& schedule_;
    const Field& field_;
    const Element* pool_;
    std::uint32_t base_;
    std::vector<typename Field::Sum> sums_;
    std::vector<std::uint64_t> touched_;
    /// For each slot of the portion, the remainder that leads there.
    std::vector<std::uint32_t> found_at_;
    std::vector<Found> found_;
    std::vector<std::uint32_t> slots_;
    std::vector<Element> values_;
};

template <class Field>
std::optional<SparseSchedule::Rows<typename Field::Element>> SparseSchedule::reduce(
    const Field& field, const typename Field::Element* pool, bool tails, double budget,
    Run& run) const {
    Rows<typename Field::Element> result;
    std::vector<std::vector<typename Reducer<Field>::Found>> parts(portions_.size() - 1);
    std::atomic<std::size_t> work = 0;
    std::atomic<std::size_t> done = 0;
    std::atomic<bool> fits = true;
    run.for_each(parts.size(), 40 * entries_.size() / parts.size(), [&](std::size_t k) {
        Reducer<Field> reducer(*this, field, pool, k);
        std::size_t counted = 0;
        std::size_t taken = 0;
        // Later rows meet more reducers, so the work so far is a low estimate of its share.
        const auto goes_on = [&] {
            if (reducer.work - counted > 20'000) {
                run.monitor.poll();
                const auto all = static_cast<double>(work += reducer.work -
                                                             std::exchange(counted, reducer.work));
                const double share = static_cast<double>(done += std::exchange(taken, 0)) /
                                     static_cast<double>(rows_.size());
                if (all > budget * (0.03 + share)) {
                    fits = false;
                }
            }
            return fits.load(std::memory_order_relaxed);
        };
        for (std::size_t i = portions_[k + 1].row; i-- > portions_[k].row && goes_on(); ++taken) {
            reducer.take(rows_[i], !tails);
        }
        if (!tails && fits) {
            reducer.substitute_back(goes_on);
        }
        work += reducer.work - counted;
        done += taken;
        parts[k] = std::move(reducer.found());
        return reducer.work;
    });
    if (!fits) {
        return std::nullopt;
    }
    for (auto& part : parts) {
        for (const auto& row : std::exchange(part, {})) {
            result.pattern.lengths.push_back(static_cast<std::uint32_t>(row.slots.size()));
            result.pattern.columns.insert(result.pattern.columns.end(), row.slots.begin(),
                                          row.slots.end());
            result.values.insert(result.values.end(), row.values.begin(), row.values.end());
            result.origins.push_back(row.origin);
        }
    }
    return result;
}

template std::optional<SparseSchedule::Rows<std::int32_t>> SparseSchedule::reduce(
    const NarrowField&, const std::int32_t*, bool, double, Run&) const;
template std::optional<SparseSchedule::Rows<std::uint64_t>> SparseSchedule::reduce(
    const WideField&, const std::uint64_t*, bool, double, Run&) const;

}  // namespace gbmod::detail
