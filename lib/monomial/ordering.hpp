#pragma once

#include <gbmod/order.hpp>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {

/// An Order fitted to a number of variables: a list of tests, of which the first to differ decides.
/// Exponents past the last variable are ignored.
class Ordering {
public:
    /// `order` on the first `variables`, ties by grevlex on `parameters` more.
    Ordering(const Order& order, std::size_t variables, std::size_t parameters = 0);

    /// The order on the variables that stay, of which there must be one, with every block sized.
    static Order restricted(const Order& order, const std::vector<bool>& stays);

    /// With ties broken by grevlex on that many more variables.
    [[nodiscard]] Ordering with_parameters(std::size_t count) const;

    /// For one more variable, the last, of weight 1: by degree in `weights`, ties by this order.
    /// Setting that variable to 1 turns a homogeneous basis in it into a basis in this order.
    [[nodiscard]] Ordering homogenized(std::vector<Exponent> weights) const;

    [[nodiscard]] std::size_t variables() const { return grading_.size(); }
    /// Positive weights that suit the order: those of its weighted blocks, else 1.
    [[nodiscard]] const std::vector<Exponent>& grading() const { return grading_; }
    [[nodiscard]] std::uint64_t degree(Exponents m) const {
        std::uint64_t sum = 0;
        for (std::size_t i = 0; i < grading_.size(); ++i) {
            sum += std::uint64_t{grading_[i]} * m[i];
        }
        return sum;
    }
    /// Whether a monomial of higher degree() is always the larger.
    [[nodiscard]] bool is_graded() const;
    /// Whether it is graded, with ties broken as in grevlex.
    [[nodiscard]] bool is_reverse_graded() const;
    /// Whether every other variable is larger than every power of the last.
    [[nodiscard]] bool isolates_last_variable() const;

    /// Negative, zero or positive as a is smaller than, equal to or larger than b.
    [[nodiscard]] int compare(Exponents a, Exponents b) const;
    [[nodiscard]] bool less(Exponents a, Exponents b) const { return compare(a, b) < 0; }

    /// The positions of the monomials, largest first.
    [[nodiscard]] std::vector<std::uint32_t> descending(const MonomialList& monomials,
                                                        unsigned threads = 1) const;

    /// For sending it to another process of the same release.
    [[nodiscard]] std::vector<std::size_t> to_numbers() const;
    static Ordering from_numbers(const std::vector<std::size_t>& numbers);

    bool operator==(const Ordering&) const = default;

private:
    friend class Packing;

    enum class Kind { degree, lex, reverse_lex };
    struct Test {
        Kind kind;
        std::size_t begin;
        std::size_t end;
        std::vector<Exponent> weights;
        bool operator==(const Test&) const = default;
    };

    Ordering() = default;

    void add_block(const Order::Block& block, std::size_t size);
    /// As many of the first tests as fit in a word: a larger key means a larger monomial.
    [[nodiscard]] std::vector<std::uint64_t> sort_keys(const MonomialList& monomials) const;

    std::vector<Test> tests_;
    std::vector<Exponent> grading_;
};

}  // namespace gbmod::detail
