// The matrix of one F4 step, without its coefficients.
//
//                 pivot columns   free columns
//               +---------------+--------------+
//     reducers  |  A, unit      |      B       |   one for each monomial that a lead divides
//               |  triangular   |              |
//               +---------------+--------------+
//     rows      |       C       |      D       |   the remainders are D - C A^-1 B
//               +---------------+--------------+
//
// Every line is a monomial times a polynomial of the Supports, so it has that one's coefficients.
#pragma once

#include "lib/engine/race.hpp"
#include "lib/monomial/ordering.hpp"
#include "lib/pairs/pair.hpp"
#include "lib/support/parallel.hpp"
#include "modular/matrix/supports.hpp"

namespace gbmod::detail {

class Matrix {
public:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    struct Line {
        std::uint32_t polynomial;
        /// Where its coefficients begin in the pool.
        std::uint32_t first;
        /// Indices into monomials(), by descending monomial.
        std::span<const std::uint32_t> columns;
    };

    Matrix(const Supports& supports, Meter& meter, unsigned threads = 1)
        : supports_(supports),
          meter_(meter),
          threads_(threads == 1 ? 1 : thread_count(threads)),
          monomials_(supports.table().variables()),
          factors_(supports.table().variables()) {}

    /// Adds the multiple of a polynomial that has this lead.
    void add_row(Exponents lead, std::uint32_t polynomial);
    /// Adds a polynomial without its leading term.
    void add_tail(std::uint32_t polynomial);
    /// As add_row. No other reducer may have that lead.
    void add_reducer(Exponents lead, std::uint32_t polynomial);
    /// Of the polynomials paired at one lcm, the shortest becomes the reducer and the others rows.
    void add_pairs(std::span<const Pair> pairs);

    /// Symbolic preprocessing: adds a reducer for every monomial that has none and that one of
    /// `leads` divides, and sorts the columns. Call it once, last.
    void complete(const DivisorIndex& leads, const Ordering& ordering);

    [[nodiscard]] const std::vector<Line>& rows() const { return rows_; }
    [[nodiscard]] const MonomialList& monomials() const { return monomials_.list(); }
    /// The columns by descending monomial.
    [[nodiscard]] const std::vector<std::uint32_t>& order() const { return order_; }
    /// Null for a free column.
    [[nodiscard]] const Line* reducer(std::uint32_t column) const {
        return reducer_of_[column] == none ? nullptr : &reducers_[reducer_of_[column]];
    }
    [[nodiscard]] std::size_t free_columns() const { return order_.size() - reducers_.size(); }
    [[nodiscard]] unsigned threads() const { return threads_; }
    [[nodiscard]] std::size_t entries() const { return entries_; }

private:
    /// A line whose columns are yet to be looked up.
    struct Pending {
        std::span<const Monomial> terms;
        std::uint32_t* columns;
    };

    Line make_line(Exponents lead, std::uint32_t polynomial, std::uint32_t skipped);
    void find_pending();
    void set_reducer(std::uint32_t column, std::uint32_t polynomial);

    const Supports& supports_;
    Meter& meter_;
    unsigned threads_;
    MonomialTable monomials_;
    std::vector<Pending> pending_;
    /// One for each of those.
    MonomialList factors_;
    std::size_t pending_entries_ = 0;
    /// The lines' columns, in chunks that never move.
    std::vector<std::vector<std::uint32_t>> chunks_;
    std::size_t entries_ = 0;
    std::vector<Line> rows_;
    std::vector<Line> reducers_;
    std::vector<std::uint32_t> reducer_of_;
    std::vector<std::uint32_t> order_;
};

}  // namespace gbmod::detail
