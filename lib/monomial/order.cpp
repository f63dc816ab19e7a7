#include <gbmod/order.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cctype>
#include <charconv>

#include "lib/monomial/exponents.hpp"

namespace gbmod {
namespace {

constexpr std::array<std::string_view, 4> kind_names{"grevlex", "lex", "grlex", "weighted"};

/// Removes `(1,2,3)` from the front of `text`, if a parenthesis is there.
std::vector<std::uint32_t> take_arguments(std::string_view& text) {
    std::vector<std::uint32_t> numbers;
    if (!text.starts_with('(')) {
        return numbers;
    }
    do {
        std::uint32_t number = 0;
        const auto [end, error] =
            std::from_chars(text.data() + 1, text.data() + text.size(), number);
        if (error != std::errc() || number == 0) {
            throw InputError("an order's sizes and weights are integers from 1 to 2^31 - 1");
        }
        numbers.push_back(number);
        text.remove_prefix(static_cast<std::size_t>(end - text.data()));
    } while (text.starts_with(','));
    if (!text.starts_with(')')) {
        throw InputError("expected ')' in the order");
    }
    text.remove_prefix(1);
    return numbers;
}

}  // namespace

Order::Order(Block block) : blocks_{std::move(block)} {}

Order Order::grevlex(std::size_t size) {
    return Order({Kind::grevlex, size, {}});
}

Order Order::lex(std::size_t size) {
    return Order({Kind::lex, size, {}});
}

Order Order::grlex(std::size_t size) {
    return Order({Kind::grlex, size, {}});
}

Order Order::weighted(std::vector<std::uint32_t> weights) {
    if (weights.empty() || std::ranges::min(weights) == 0 ||
        std::ranges::max(weights) > detail::max_degree) {
        throw InputError("weighted(...) takes one weight a variable, from 1 to 2^31 - 1");
    }
    const std::size_t size = weights.size();
    return Order({Kind::weighted, size, std::move(weights)});
}

Order Order::blocks(const std::vector<Order>& parts) {
    Order order;
    order.blocks_.clear();
    for (const Order& part : parts) {
        order.blocks_.insert(order.blocks_.end(), part.blocks_.begin(), part.blocks_.end());
    }
    const auto unsized = [](const Block& block) { return block.size == 0; };
    if (parts.empty() || (parts.size() > 1 && std::ranges::any_of(order.blocks_, unsized))) {
        throw InputError("each block of an order needs a size, as in grevlex(2),lex(1)");
    }
    return order;
}

Order Order::parse(std::string_view text) {
    std::string compact;
    for (const char c : text) {
        if (c != ' ' && c != '\t') {
            compact += static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
        }
    }
    std::string_view rest = compact;
    std::vector<Order> parts;
    while (true) {
        const std::string_view name = rest.substr(0, rest.find_first_of("(,"));
        const auto* const found = std::ranges::find(kind_names, name);
        if (found == kind_names.end()) {
            throw InputError(
                fmt::format("unknown order '{}': use grevlex, lex, grlex, weighted(2,1,1) or "
                            "blocks such as grevlex(2),lex(1)",
                            name));
        }
        rest.remove_prefix(name.size());
        const auto kind = static_cast<Kind>(found - kind_names.begin());
        std::vector<std::uint32_t> numbers = take_arguments(rest);
        if (kind == Kind::weighted) {
            parts.push_back(weighted(std::move(numbers)));
        } else if (numbers.size() <= 1) {
            parts.push_back(Order({kind, numbers.empty() ? 0 : numbers[0], {}}));
        } else {
            throw InputError(fmt::format("{}(...) takes one number, the size of the block", name));
        }
        if (rest.empty()) {
            return blocks(parts);
        }
        if (rest[0] != ',') {
            throw InputError("expected ',' between the blocks of the order");
        }
        rest.remove_prefix(1);
    }
}

std::string Order::to_string() const {
    std::string text;
    for (const Block& block : blocks_) {
        text += text.empty() ? "" : ",";
        text += kind_names.at(static_cast<std::size_t>(block.kind));
        if (block.kind == Kind::weighted) {
            text += fmt::format("({})", fmt::join(block.weights, ","));
        } else if (block.size != 0) {
            text += fmt::format("({})", block.size);
        }
    }
    return text;
}

}  // namespace gbmod
