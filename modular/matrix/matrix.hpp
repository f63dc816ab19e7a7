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
#include "modular/matrix/columns.hpp"
#include "modular/matrix/supports.hpp"

namespace gbmod::detail {

class Matrix {
public:
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    struct Line {
        std::uint32_t polynomial;
        /// Where its coefficients begin in the pool.
        std::uint32_t first;
        /// By descending monomial.
        std::span<const std::uint32_t> columns;
    };

    /// Only one matrix of the supports can be under construction at a time, but see prepare_keys.
    /// The ordering must last until it is complete.
    Matrix(const Supports& supports, const Ordering& ordering, Meter& meter, unsigned threads = 1);

    /// From now on a line has only the terms of its highest degree.
    void keep_top_forms() { tops_only_ = true; }
    /// Adds the multiple of a polynomial that has this lead.
    void add_row(Exponents lead, std::uint32_t polynomial);
    /// Adds a polynomial without its leading term.
    void add_tail(std::uint32_t polynomial);
    /// As add_row. No other reducer may have that lead.
    void add_reducer(Exponents lead, std::uint32_t polynomial);
    /// Of the polynomials paired at one lcm, the shortest becomes the reducer and the others rows.
    /// Pairs with the same lcm must be neighbours.
    void add_pairs(std::span<const Pair> pairs);

    /// Symbolic preprocessing: adds a reducer for every monomial that has none and that one of
    /// `leads` divides, and sorts the columns. Call it once, last.
    void complete(const DivisorIndex& leads);

    [[nodiscard]] const std::vector<Line>& rows() const { return rows_; }
    [[nodiscard]] std::size_t variables() const { return variables_; }
    [[nodiscard]] std::vector<Exponent> monomial(std::uint32_t column) const;
    /// In the sequence of their adding.
    [[nodiscard]] const std::vector<Line>& reducers() const { return reducers_; }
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

    /// Packs a lead into lead_, with room for the multiple of the polynomial that has it.
    void set_lead(Exponents lead, std::uint32_t polynomial);
    void make_room(std::uint64_t degree);
    /// These two take the lead from lead_.
    Line make_line(std::uint32_t polynomial, std::uint32_t skipped);
    void set_reducer(std::uint32_t column, std::uint32_t polynomial);
    void find_pending();

    const Supports& supports_;
    const Ordering& ordering_;
    Meter& meter_;
    unsigned threads_;
    bool tops_only_ = false;
    std::shared_ptr<const Packing> packing_;
    /// The keys of the supports' monomials.
    const Packing::Word* term_keys_;
    Columns columns_;
    std::vector<Packing::Word> lead_;
    std::size_t variables_;
    std::vector<Pending> pending_;
    /// A key for each of those.
    std::vector<Packing::Word> factors_;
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
