#include "lib/polynomial/names.hpp"

#include <algorithm>
#include <string>

namespace gbmod::detail {
namespace {

/// The length of the UTF-8 letter that begins `text`, or 0.
std::size_t letter_length(std::string_view text) {
    const auto first = static_cast<unsigned char>(text[0]);
    if ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first == '_') {
        return 1;
    }
    if (text.size() < 2 || (first & 0xe0U) != 0xc0 ||
        (static_cast<unsigned char>(text[1]) & 0xc0U) != 0x80) {
        return 0;
    }
    const unsigned code = ((first & 0x1fU) << 6U) | (static_cast<unsigned char>(text[1]) & 0x3fU);
    const bool latin =
        code == 0xb5 || (code >= 0xc0 && code <= 0x24f && code != 0xd7 && code != 0xf7);
    const bool greek_or_cyrillic = code >= 0x388 && code <= 0x481;
    return latin || greek_or_cyrillic ? 2 : 0;
}

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

}  // namespace

std::size_t word_length(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size()) {
        const std::size_t step =
            length > 0 && is_digit(text[length]) ? 1 : letter_length(text.substr(length));
        if (step == 0) {
            break;
        }
        length += step;
    }
    return length;
}

std::size_t index_length(std::string_view text) {
    if (!text.starts_with('[') && !text.starts_with('(')) {
        return 0;
    }
    std::size_t at = 0;
    do {
        const std::size_t start = ++at;
        while (at < text.size() && is_digit(text[at])) {
            ++at;
        }
        if (at == start || at == text.size()) {
            return 0;
        }
    } while (text[at] == ',');
    return text[at] == (text[0] == '[' ? ']' : ')') ? at + 1 : 0;
}

bool is_name(std::string_view text) {
    for (std::size_t step = word_length(text); step != 0; step = index_length(text)) {
        text.remove_prefix(step);
        if (text.empty()) {
            return true;
        }
    }
    return false;
}

bool is_greek_word(std::string_view word) {
    return std::ranges::find(greek, word) != greek.end();
}

bool is_listed(std::string_view words, std::string_view word) {
    return words.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

bool naturally_less(std::string_view a, std::string_view b) {
    std::string_view left = a;
    std::string_view right = b;
    while (!left.empty() && !right.empty()) {
        if (is_digit(left[0]) && is_digit(right[0])) {
            const std::string_view m = take_digits(left);
            const std::string_view n = take_digits(right);
            if (m != n) {
                return m.size() != n.size() ? m.size() < n.size() : m < n;
            }
        } else if (left[0] != right[0]) {
            return left.substr(0, 1) < right.substr(0, 1);
        } else {
            left.remove_prefix(1);
            right.remove_prefix(1);
        }
    }
    return left.empty() != right.empty() ? left.empty() : a < b;
}

}  // namespace gbmod::detail
