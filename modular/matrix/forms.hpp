// Estimates of work, by which a matrix gets its form. They depend on its shape alone.
#pragma once

#include "modular/matrix/matrix.hpp"

namespace gbmod::detail {

/// What is known of a reduction before it is made.
struct Prospect {
    std::size_t rows;
    /// Of the rank.
    std::size_t bound;
    /// Whether each row is known to give a result.
    bool rows_matter;
    /// Whether only the independent rows are asked for.
    bool only_searches;
    /// Whether the rows are tails, which need no echelon form.
    bool tails;
    bool packs_bits;
    /// As in FiniteField.
    double dense_cost;
};

/// About the work in lanes or in bits, in the sparse form's units.
double dense_work(const Matrix& matrix, const Prospect& prospect);

/// Whether the sparse form may fit the budget, to judge by the reducers that a few rows reach.
bool looks_sparse(const Matrix& matrix, std::span<const std::uint32_t> rows, double budget);

}  // namespace gbmod::detail
