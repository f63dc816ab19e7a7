// The arithmetic of the sparse form.
#pragma once

#include <bit>
#include <utility>

#include "modular/matrix/sparse.hpp"

namespace gbmod::detail {

/// Reduces the rows of one portion.
template <AnyField Field>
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
            work += inverse_work;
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
                const Element value = field_.settle(std::exchange(sums_[j], {}));
                work += column_work;
                if (value == Element{}) {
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
        work += line_work + entry_work * length;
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

template <AnyField Field>
std::optional<SparseSchedule::Rows<typename Field::Element>> SparseSchedule::reduce(
    const Field& field, const typename Field::Element* pool, bool tails, double budget,
    Run& run) const {
    // A guess at how often an entry is met, which only decides whether threads are used.
    constexpr std::size_t expected_meetings = 10;
    // The counters are shared between the threads, so they are not touched for every row.
    constexpr std::size_t work_between_looks = 20'000;
    // The share of the budget that is free, so that a dear first row does not end the attempt.
    constexpr double head_start = 0.03;
    Rows<typename Field::Element> result;
    std::vector<std::vector<typename Reducer<Field>::Found>> parts(portions_.size() - 1);
    std::atomic<std::size_t> work = 0;
    std::atomic<std::size_t> done = 0;
    std::atomic<bool> fits = true;
    run.for_each(parts.size(), expected_meetings * entry_work * entries_.size() / parts.size(),
                 [&](std::size_t k) {
                     Reducer<Field> reducer(*this, field, pool, k);
                     std::size_t counted = 0;
                     std::size_t taken = 0;
                     // Later rows meet more reducers, so the work so far is a low estimate of its
                     // share.
                     const auto goes_on = [&] {
                         if (reducer.work - counted > work_between_looks) {
                             run.monitor.poll();
                             const auto all = static_cast<double>(
                                 work += reducer.work - std::exchange(counted, reducer.work));
                             const double share =
                                 static_cast<double>(done += std::exchange(taken, 0)) /
                                 static_cast<double>(rows_.size());
                             if (all > budget * (head_start + share)) {
                                 fits = false;
                             }
                         }
                         return fits.load(std::memory_order_relaxed);
                     };
                     for (std::size_t i = portions_[k + 1].row; i-- > portions_[k].row && goes_on();
                          ++taken) {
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

}  // namespace gbmod::detail
