#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gbmod {

namespace detail {
class Ordering;
}

/// A monomial order. The first variable is the largest.
class Order {
public:
    /// grevlex.
    Order() = default;

    /// These three cover all variables, or, given a size, that many as one of blocks().
    static Order grevlex(std::size_t size = 0);
    static Order lex(std::size_t size = 0);
    static Order grlex(std::size_t size = 0);
    /// By weighted degree, ties as in grevlex. One weight a variable, from 1 to 2^31 - 1.
    static Order weighted(std::vector<std::uint32_t> weights);
    /// By the first order on the first variables, ties by the next order on the next ones.
    static Order blocks(const std::vector<Order>& parts);
    /// Reads what to_string() writes, such as `lex` or `grevlex(2),lex(1)`.
    static Order parse(std::string_view text);

    [[nodiscard]] std::string to_string() const;

    bool operator==(const Order& other) const { return to_string() == other.to_string(); }

private:
    friend class detail::Ordering;

    enum class Kind { grevlex, lex, grlex, weighted };
    struct Block {
        Kind kind;
        std::size_t size;
        std::vector<std::uint32_t> weights;
    };

    explicit Order(Block block);

    std::vector<Block> blocks_{Block{Kind::grevlex, 0, {}}};
};

}  // namespace gbmod
