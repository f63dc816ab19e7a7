#include "lib/read/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail {
namespace {

struct Label {
    std::span<const Token> tokens;
    std::string_view number;
};

bool is_bracketed_number(std::span<const Token> three) {
    return three[1].kind == TokenKind::number && three[1].text.size() < 6 &&
           ((three[0].kind == TokenKind::open && three[2].kind == TokenKind::close) ||
            (three[0].text == "[" && three[2].text == "]"));
}

bool ends_in_point(const Token& token) {
    return token.kind == TokenKind::number && token.text.ends_with('.');
}

std::optional<Label> leading_label(std::span<const Token> line) {
    std::size_t length = 0;
    if (line.size() > 3 && is_bracketed_number(line.first(3))) {
        length = 3;
    } else if (line.size() > 2 && line[0].kind == TokenKind::number &&
               (line[1].kind == TokenKind::close || line[1].kind == TokenKind::colon)) {
        length = 2;
    } else if (line.size() > 1 && ends_in_point(line[0])) {
        length = 1;
    }
    if (length == 0 || touches(line[length - 1], line[length]) ||
        line[length].kind == TokenKind::times || line[length].kind == TokenKind::divide) {
        return std::nullopt;
    }
    const std::string_view number = line[length / 3].text;
    return Label{line.first(length), number.substr(0, number.size() - (length == 1 ? 1 : 0))};
}

std::optional<Label> trailing_label(std::span<const Token> line) {
    const auto separates = [](const Token& token) {
        return token.kind == TokenKind::comma || token.kind == TokenKind::semicolon;
    };
    line = line.first(line.size() - (separates(line.back()) ? 1 : 0));
    if (line.size() < 4 || !is_bracketed_number(line.last(3))) {
        return std::nullopt;
    }
    const Token& before = line[line.size() - 4];
    const bool complete = before.kind == TokenKind::name || before.kind == TokenKind::number ||
                          before.kind == TokenKind::close ||
                          before.kind == TokenKind::superscript || separates(before);
    if (!complete || touches(before, line[line.size() - 3])) {
        return std::nullopt;
    }
    return Label{line.last(3), line[line.size() - 2].text};
}

/// As 1, 2, 3 do, or 4.1, 4.2, 4.3.
bool count_up(const std::vector<Label>& labels) {
    const auto follows = [](std::string_view a, std::string_view b) {
        const std::size_t last = a.rfind('.') + 1;
        return last < a.size() && a.size() < 9 && std::ranges::all_of(a.substr(last), is_digit) &&
               b == fmt::format("{}{}", a.substr(0, last),
                                std::stoul(std::string(a.substr(last))) + 1);
    };
    return labels.size() > 1 &&
           std::ranges::adjacent_find(labels, std::not_fn(follows), &Label::number) == labels.end();
}

}  // namespace

void remove_labels(const Source& source, std::vector<Token>& tokens) {
    std::vector<Label> leading;
    std::vector<Label> trailing;
    for (auto begin = tokens.begin(); begin->kind != TokenKind::end;) {
        const auto end =
            std::find_if(begin + 1, tokens.end() - 1, std::mem_fn(&Token::starts_line));
        if (const std::optional<Label> label = leading_label({begin, end})) {
            leading.push_back(*label);
        }
        if (const std::optional<Label> label = trailing_label({begin, end})) {
            trailing.push_back(*label);
        }
        begin = end;
    }
    // Mathematica writes 2. x for a product, but then has such numbers inside its lines too.
    if (std::ranges::count_if(tokens, ends_in_point) > std::ssize(leading)) {
        std::erase_if(leading, [](const Label& label) { return label.tokens.size() == 1; });
    }
    std::vector<bool> removed(tokens.size());
    for (const std::vector<Label>* labels : {&leading, &trailing}) {
        if (labels->empty()) {
            continue;
        }
        const Label& first = labels->front();
        const std::string_view place = first.tokens[0].text;
        if (!count_up(*labels)) {
            source.note(place, fmt::format("this {} is read as a number; if it is a label or an "
                                           "equation number, remove it, and if not, write a *",
                                           first.number));
            continue;
        }
        source.note(place,
                    "the lines are numbered, and these labels are left out; if they are "
                    "factors, write a * beside them");
        for (const Label& label : *labels) {
            std::fill_n(removed.begin() + (label.tokens.data() - tokens.data()),
                        label.tokens.size(), true);
        }
    }
    std::size_t kept = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (!removed[i]) {
            tokens[kept++] = tokens[i];
        } else if (tokens[i].starts_line) {
            // Labels of unlike widths are aligned on the right, which is no indentation.
            tokens[i + 1].starts_line = true;
            tokens[i + 1].indent = 0;
        }
    }
    tokens.resize(kept);
}

}  // namespace gbmod::detail
