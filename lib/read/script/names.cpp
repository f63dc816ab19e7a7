// Names with indices, and lists and ranges of names.
#include "lib/read/script/reading.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

constexpr std::size_t longest_range = 10'000;

std::optional<std::size_t> small_number(std::string_view text) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc() && end == text.end() && value <= longest_range
               ? std::optional(value)
               : std::nullopt;
}

/// x3 is x and 3.
std::pair<std::string, std::optional<std::size_t>> stem_and_number(std::string_view name) {
    const std::size_t length = name.find_last_not_of("0123456789") + 1;
    return {std::string(name.substr(0, length)), small_number(name.substr(length))};
}

Names letters(unsigned char first, unsigned char last) {
    Names names;
    for (int letter = first; letter <= last; ++letter) {
        names.emplace_back(1, static_cast<char>(letter));
    }
    return names;
}

}  // namespace

Names numbered(const std::string& stem, std::size_t first, std::size_t end, const char* suffix) {
    Names names;
    for (std::size_t i = first; i < end; ++i) {
        names.push_back(fmt::format("{}{}{}", stem, i, suffix));
    }
    return names;
}

std::string Reading::spelled(std::string_view name, std::string_view place) const {
    if (const auto original = originals_.find(name); original != originals_.end()) {
        return original->second;
    }
    std::string text;
    for (const char c : name) {
        text += c == '\'' ? "_prime" : (c == '$' ? "_dollar" : std::string(1, c));
    }
    if (!is_name(text)) {
        source_.fail(place, fmt::format("'{}' cannot be the name of a variable", name));
    }
    return text;
}

std::optional<std::size_t> Reading::integer_in(Nodes nodes) {
    if (nodes.size() != 1) {
        return std::nullopt;
    }
    const Value* const value = nodes[0].is_word() ? bound(nodes[0].text) : nullptr;
    if (value != nullptr && value->kind == Value::Kind::expression && value->items[0].size() == 1) {
        used_.insert(value->number);
        return small_number(value->items[0][0].text);
    }
    return nodes[0].kind == Node::Kind::number ? small_number(nodes[0].text) : std::nullopt;
}

std::string Reading::take_name(Nodes& nodes) {
    if (!nodes[0].is_word()) {
        source_.fail(nodes[0].text, "expected a name");
    }
    std::string name(nodes[0].text);
    const bool subscripted = speaks(Language::macaulay2) && name.ends_with('_');
    const char* const bracket = speaks(Language::singular) || subscripted ? "(" : "[";
    for (nodes = nodes.subspan(1);
         !nodes.empty() && nodes[0].is(bracket) && !declared_.contains(name);
         nodes = nodes.subspan(1)) {
        std::vector<std::size_t> index;
        for (const Nodes part : split(nodes[0].inside)) {
            const std::optional<std::size_t> number = integer_in(part);
            if (!number) {
                return name;
            }
            index.push_back(*number);
        }
        if (index.empty()) {
            return name;
        }
        if (subscripted && name.ends_with('_')) {
            name.pop_back();
        }
        name += speaks(Language::singular) ? fmt::format("({})", fmt::join(index, ","))
                                           : fmt::format("[{}]", fmt::join(index, ","));
    }
    return name;
}

Names Reading::names_in_string(const Node& text) const {
    Names names;
    for (std::string_view rest = text.text; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(", "));
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
        const std::size_t colon = word.find(':');
        Names more(word.empty() ? 0 : 1, std::string(word));
        if (colon != std::string_view::npos) {
            const auto [stem, first] = stem_and_number(word.substr(0, colon));
            if (const std::optional<std::size_t> end = small_number(word.substr(colon + 1))) {
                more = numbered(stem, first.value_or(0), *end);
            } else if (word.size() == 3 && colon == 1) {
                more = letters(word[0], word[2]);
            }
        }
        std::ranges::move(more, std::back_inserter(names));
    }
    return names;
}

Names Reading::names_in_range(Nodes first, Nodes last) {
    if (first.size() != 1 || last.size() != 1 || !first[0].is_word() || !last[0].is_word()) {
        refuse(first[0]);
    }
    const std::string_view from = first[0].text;
    const std::string_view to = last[0].text;
    if (from.size() == 1 && to.size() == 1) {
        return letters(from[0], to[0]);
    }
    const auto [stem, start] = stem_and_number(from);
    const Node bound{is_digit(to.substr(std::min(stem.size(), to.size() - 1))[0])
                         ? Node::Kind::number
                         : Node::Kind::word,
                     to.substr(std::min(stem.size(), to.size()))};
    const std::optional<std::size_t> end = integer_in({&bound, 1});
    if (!start || !end || !to.starts_with(stem)) {
        source_.fail(from, "this range of names is not understood; write them out");
    }
    return numbered(stem, *start, *end + 1);
}

Names Reading::names_in(Nodes nodes) {
    Names names;
    for (Nodes part : split(nodes)) {
        const Node& head = part[0];
        Names more;
        if (const std::vector<Nodes> ends = split(part, " .. "); ends.size() == 2) {
            more = names_in_range(ends[0], ends[1]);
        } else if (part.size() == 1 && head.is_group()) {
            more = names_in(head.inside);
        } else if (part.size() == 1 && head.kind == Node::Kind::string) {
            more = names_in_string(head);
        } else if (const auto range = split(part.back().inside, " .. ");
                   part.size() == 2 && range.size() == 2 && integer_in(range[0]) &&
                   integer_in(range[1])) {
            more = numbered(std::string(head.text) + '(', *integer_in(range[0]),
                            *integer_in(range[1]) + 1, ")");
        } else {
            more = {take_name(part)};
            if (!part.empty()) {
                refuse(head);
            }
        }
        for (const std::string& name : more) {
            names.push_back(spelled(name, head.text));
        }
        if (names.size() > longest_range) {
            source_.fail(head.text, "more than 10000 variables and parameters");
        }
    }
    return names;
}

}  // namespace gbmod::detail::script
