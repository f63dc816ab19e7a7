// Monomial orders, as gbmod writes them.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 3> order_names{{
    {"lex", " lex lp plex Lex Lexicographic "},
    {"grevlex", " grevlex degrevlex dp tdeg GRevLex DegreeReverseLexicographic "},
    {"grlex", " grlex deglex glex Dp GLex DegreeLexicographic "},
}};

std::string order_named(std::string_view word, std::string_view place) {
    for (const auto& [own, others] : order_names) {
        if (is_one_of(word, others)) {
            return std::string(own);
        }
    }
    throw Problem{place, fmt::format("the order '{}' is not read; gbmod has lex, grlex, grevlex, "
                                     "weighted grevlex and blocks of those",
                                     word.empty() ? place : word)};
}

struct OrderBlock {
    std::string kind;
    long size;
    std::vector<long> weights{};
};

std::string text_of(const std::vector<OrderBlock>& blocks, long variables) {
    Names parts;
    for (const auto& [kind, size, weights] : blocks) {
        if (!weights.empty()) {
            parts.push_back(fmt::format("weighted({})", fmt::join(weights, ",")));
        } else if (size != 0) {
            parts.push_back(
                size == variables && blocks.size() == 1 ? kind : fmt::format("{}({})", kind, size));
        }
    }
    return fmt::to_string(fmt::join(parts, ","));
}

long uncovered(const std::vector<OrderBlock>& blocks, long variables) {
    for (const OrderBlock& block : blocks) {
        variables -= block.size;
    }
    return std::max(variables, 0L);
}

}  // namespace

std::string Reading::order_in(const Value& value) const {
    // Sage writes blocks in one string.
    std::string_view rest = word_of(value);
    std::string order = order_named(rest.substr(0, word_length(rest)), value->place);
    for (rest.remove_prefix(word_length(rest)); !rest.empty();) {
        const std::size_t length = word_length(rest);
        order += length > 0 ? order_named(rest.substr(0, length), value->place)
                            : std::string(1, rest[0]);
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    if (order.find_first_of("\n#") != std::string::npos) {
        throw not_understood(value->place);
    }
    return order;
}

// As (dp(2), wp(1,3), C). A block without a size has one variable, and the last takes all the rest.
std::string Reading::singular_order(const Syntax& tree, long variables) {
    std::vector<OrderBlock> blocks;
    const bool is_list = tree.kind == Form::list || tree.kind == Form::enclosed;
    for (const Syntax& part : is_list ? std::span(tree.parts) : std::span(&tree, 1)) {
        const std::string_view name = part.place();
        if (name == "c" || name == "C") {
            continue;
        }
        OrderBlock& block =
            blocks.emplace_back(OrderBlock{name == "wp" ? "" : order_named(name, name), 1});
        Call call{name, name};
        add_arguments(call, std::span(part.parts).subspan(part.parts.empty() ? 0 : 1));
        for (const Value& number : leaves_of(list_of(call.arguments, name))) {
            block.weights.push_back(small_integer(number));
        }
        if (name == "wp" ? block.weights.empty() : block.weights.size() > 1) {
            throw not_understood(name);
        }
        block.size = name == "wp"
                         ? std::ssize(block.weights)
                         : (block.weights.empty() ? 1 : std::exchange(block.weights, {})[0]);
    }
    if (!blocks.empty()) {
        blocks.back().size += uncovered(blocks, variables);
    }
    return text_of(blocks, variables);
}

// As {2, Lex => 1, GRevLex => {1,3}}. The remaining variables are a last block of grevlex.
std::string Reading::macaulay2_order(const Value& value, long variables) {
    std::vector<OrderBlock> blocks;
    // So many weights of 1, and then Lex on as many variables, are grlex.
    long ones = 0;
    for (const Value& part : leaves_of(value)) {
        const Value detail = part->is(Kind::option) ? part->items[0] : part;
        const std::string_view name = part->is(Kind::option) ? part->text : word_of(part);
        std::vector<long> weights;
        for (const Value& weight : detail->has_items() ? leaves_of(detail) : Values()) {
            weights.push_back(small_integer(weight));
        }
        if (name == "Position") {
            continue;
        }
        if (name == "Weights" && ones == 0 && !weights.empty() &&
            std::ranges::count(weights, 1) == std::ssize(weights)) {
            ones = std::ssize(weights);
            continue;
        }
        OrderBlock block{whole_number(part) ? "grevlex" : order_named(name, part->place), 0,
                         weights};
        const bool has_size = part->is(Kind::option) || whole_number(part);
        block.size = !weights.empty()
                         ? std::ssize(weights)
                         : (has_size ? small_integer(detail) : uncovered(blocks, variables));
        if ((!weights.empty() && name != "GRevLex") ||
            (ones != 0 && (ones != block.size || name != "Lex"))) {
            throw not_understood(part->place);
        }
        block.kind = std::exchange(ones, 0) != 0 ? "grlex" : block.kind;
        blocks.push_back(std::move(block));
    }
    if (ones != 0) {
        throw not_understood(value->place);
    }
    if (const long rest = uncovered(blocks, variables); rest > 0) {
        blocks.push_back({"grevlex", rest});
    }
    return text_of(blocks, variables);
}

// plex(x, y), lexdeg([x], [y, z]), wdeg([2, 1], [x, y]) and prod(plex(x), tdeg(y, z)).
Value Reading::maple_order(const Call& call) {
    if (!speaks(Language::maple) || !is_one_of(call.name, " plex tdeg grlex lexdeg wdeg prod ")) {
        return nullptr;
    }
    const Values& given = call.arguments;
    const bool has_weights = call.name == "wdeg" && given.size() == 2;
    Values variables;
    Names blocks;
    for (const Value& part : std::span(given).subspan(has_weights ? 1 : 0)) {
        const Values own = call.name == "prod" ? need(part, Kind::order).items : leaves_of(part);
        if (call.name != "prod" && !has_only_symbols(part)) {
            throw problem_in(part) != nullptr ? *problem_in(part) : not_understood(part->place);
        }
        using_.push_back(part->number);
        variables.insert(variables.end(), own.begin(), own.end());
        const std::string kind = call.name == "prod" ? part->text : "grevlex";
        blocks.push_back(kind.ends_with(')') ? kind : fmt::format("{}({})", kind, own.size()));
    }
    std::string order = fmt::to_string(fmt::join(blocks, ","));
    if (has_weights) {
        OrderBlock block{"", 0};
        for (const Value& weight : leaves_of(given[0])) {
            block.weights.push_back(small_integer(weight));
        }
        order = text_of({block}, 0);
    } else if (call.name != "prod" && call.name != "lexdeg") {
        order = order_named(call.name, call.place);
    }
    if (variables.empty() || !call.options.empty() || std::ssize(variables) > longest_range) {
        throw not_understood(call.place);
    }
    return made({.kind = Kind::order, .place = call.place, .items = variables, .text = order});
}

}  // namespace gbmod::detail::script
