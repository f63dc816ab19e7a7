#include "modular/matrix/binary.hpp"

#include <array>
#include <bit>

#include "modular/field/dense.hpp"

namespace gbmod::detail {
namespace {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
constexpr std::size_t block_words = 8;
constexpr std::size_t block_rows = 64 * block_words;

template <class Visit>
void for_each_bit(std::span<const Word> words, Visit visit) {
    for (std::size_t k = 0; k < words.size(); ++k) {
        for (Word left = words[k]; left != 0; left &= left - 1) {
            visit(static_cast<std::uint32_t>(64 * k +
                                             static_cast<std::size_t>(std::countr_zero(left))));
        }
    }
}

bool has_bit(const Bits& row, std::size_t j) {
    return (row[j / 64] >> (j % 64) & 1U) != 0;
}

/// Of one block of rows, on the free columns.
std::vector<Bits> remainders(const Matrix& matrix, std::span<const Matrix::Line> rows,
                             const std::vector<std::uint32_t>& free) {
    using Lanes = std::array<Word, block_words>;
    AlignedVector<Lanes> block(matrix.order().size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (const std::uint32_t column : rows[i].columns) {
            block[column][i / 64] |= Word{1} << (i % 64);
        }
    }
    for (const std::uint32_t column : matrix.order()) {
        const Lanes multipliers = block[column];
        if (const Matrix::Line* const reducer = matrix.reducer(column);
            reducer != nullptr && multipliers != Lanes{}) {
            for (const std::uint32_t other : reducer->columns) {
                std::ranges::transform(block[other], multipliers, block[other].begin(),
                                       std::bit_xor<>());
            }
        }
    }
    std::vector<Bits> result(rows.size(), Bits(free.size() / 64 + 1));
    for (std::size_t j = 0; j < free.size(); ++j) {
        for_each_bit(block[free[j]],
                     [&](std::uint32_t i) { result[i][j / 64] |= Word{1} << (j % 64); });
    }
    return result;
}

/// Kept reduced, so that a new row's bits at the pivots say at once which rows to add.
class BinaryEchelon {
public:
    explicit BinaryEchelon(std::size_t columns) : rows_(columns), pivots_(columns / 64 + 1) {}

    /// Returns the work done.
    std::size_t absorb(Bits row) {
        std::size_t additions = 1;
        const auto add = [&](Bits& to, std::uint32_t pivot) {
            const auto skipped = static_cast<std::ptrdiff_t>(pivot / 64);
            std::transform(to.begin() + skipped, to.end(), rows_[pivot].begin() + skipped,
                           to.begin() + skipped, std::bit_xor<>());
            ++additions;
        };
        Bits hits(row.size());
        std::ranges::transform(row, pivots_, hits.begin(), std::bit_and<>());
        for_each_bit(hits, [&](std::uint32_t pivot) { add(row, pivot); });
        if (const auto first = std::ranges::find_if(row, std::identity()); first != row.end()) {
            const auto lead =
                static_cast<std::uint32_t>(64 * (first - row.begin()) + std::countr_zero(*first));
            rows_[lead] = std::move(row);
            for_each_bit(pivots_, [&](std::uint32_t pivot) {
                if (has_bit(rows_[pivot], lead)) {
                    add(rows_[pivot], lead);
                }
            });
            pivots_[lead / 64] |= Word{1} << (lead % 64);
        }
        return additions * pivots_.size();
    }

    template <class Visit>
    void for_each_row(Visit visit) const {
        for_each_bit(pivots_, [&](std::uint32_t pivot) { visit(rows_[pivot]); });
    }

private:
    /// By pivot; empty where there is none.
    std::vector<Bits> rows_;
    Bits pivots_;
};

}  // namespace

Pattern reduce_in_bits(const Matrix& matrix, bool tails, std::vector<std::uint32_t>& columns,
                       Run& run) {
    columns = matrix.order();
    std::erase_if(columns, [&](std::uint32_t column) { return matrix.reducer(column) != nullptr; });
    Pattern pattern;
    const auto record = [&](const Bits& row) {
        const std::size_t before = pattern.columns.size();
        for_each_bit(row, [&](std::uint32_t j) { pattern.columns.push_back(j); });
        pattern.lengths.push_back(static_cast<std::uint32_t>(pattern.columns.size() - before));
    };
    BinaryEchelon echelon(columns.size());
    // An entry loads, adds to and stores one cache line of bits.
    constexpr std::size_t entry_work = 6;
    const std::size_t work = entry_work * matrix.entries();
    for (std::span<const Matrix::Line> rows = matrix.rows(); !rows.empty();) {
        std::vector<std::vector<Bits>> blocks(std::min<std::size_t>(
            thread_count(run.threads), round_up(rows.size(), block_rows) / block_rows));
        run.for_each(blocks.size(), work, [&](std::size_t b) {
            const auto rest = rows.subspan(b * block_rows);
            blocks[b] = remainders(matrix, rest.first(std::min(block_rows, rest.size())), columns);
            return work;
        });
        for (std::vector<Bits>& block : blocks) {
            rows = rows.subspan(block.size());
            for (Bits& row : block) {
                if (tails) {
                    record(row);
                } else {
                    run.meter.charge(echelon.absorb(std::move(row)));
                }
            }
        }
    }
    echelon.for_each_row(record);
    return pattern;
}

}  // namespace gbmod::detail
