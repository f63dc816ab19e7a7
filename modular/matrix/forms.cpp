#include "modular/matrix/forms.hpp"

#include <utility>

#include "modular/matrix/sketch.hpp"
#include "modular/matrix/sparse.hpp"

namespace gbmod::detail {
namespace {

/// Making a schedule, in either form, costs about as much as meeting every entry three times.
constexpr double setup_work = 3 * SparseSchedule::entry_work;
/// Each sample can cost a pass over the matrix, and a wrong guess is given up early.
constexpr std::size_t sample_rows = 4;
/// Most rows vanish. Where nothing is known, the rank is taken to be its bound over this.
constexpr double bound_per_rank = 3;
/// An echelon form needs about half of the products of a full square.
constexpr double echelon_speed = 2 * products_per_cycle;
/// Rows that are known to matter reach only some of the reducers, and need no sketch.
constexpr double known_rows_gain = 4;
/// In bits, for one row: the entries and the free columns that pass in a cycle.
constexpr double bit_entries_per_cycle = 80;
constexpr double bit_columns_per_cycle = 4;
/// Of an echelon form in bits over one in lanes.
constexpr double bit_echelon_gain = 20;

}  // namespace

double dense_work(const Matrix& matrix, const Prospect& prospect) {
    const auto rows = static_cast<double>(prospect.rows);
    const auto free = static_cast<double>(matrix.free_columns());
    const auto entries = static_cast<double>(matrix.entries());
    const double lane = entries / products_per_cycle +
                        static_cast<double>(lane_column_work * matrix.order().size());
    const double rank = prospect.rows_matter ? rows
                                             : static_cast<double>(prospect.bound) /
                                                   (prospect.only_searches ? 1 : bound_per_rank);
    const double echelon =
        prospect.tails ? 0
                       : rank * rank * (prospect.rows_matter ? free : rows + free) / echelon_speed;
    if (prospect.packs_bits) {
        return rows * (entries / bit_entries_per_cycle + free / bit_columns_per_cycle) +
               echelon / bit_echelon_gain;
    }
    return setup_work * entries + (rank * lane + echelon) /
                                      (prospect.rows_matter ? known_rows_gain : 1) *
                                      prospect.dense_cost;
}

bool looks_sparse(const Matrix& matrix, std::span<const std::uint32_t> rows, double budget) {
    const std::size_t samples = std::min<std::size_t>(rows.size(), sample_rows);
    double left = (budget - setup_work * static_cast<double>(matrix.entries())) *
                  static_cast<double>(samples) / static_cast<double>(rows.size());
    std::vector<std::uint8_t> seen(matrix.order().size());
    for (std::size_t k = 0; k < samples && left > 0; ++k) {
        const auto mark = static_cast<std::uint8_t>(k + 1);
        std::vector<const Matrix::Line*> waiting{
            &matrix.rows()[rows[(2 * k + 1) * rows.size() / (2 * samples)]]};
        while (!waiting.empty() && left > 0) {
            const std::span<const std::uint32_t> columns = waiting.back()->columns;
            waiting.pop_back();
            left -= static_cast<double>(SparseSchedule::line_work + SparseSchedule::column_work +
                                        SparseSchedule::entry_work * columns.size());
            for (const std::uint32_t column : columns) {
                if (std::exchange(seen[column], mark) != mark &&
                    matrix.reducer(column) != nullptr) {
                    waiting.push_back(matrix.reducer(column));
                }
            }
        }
    }
    return left > 0;
}

}  // namespace gbmod::detail
