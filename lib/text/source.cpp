#include "lib/text/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace gbmod::detail {
namespace {

using namespace std::string_view_literals;

bool continues_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xc0U) == 0x80;
}

std::size_t count_characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

struct WideEncoding {
    std::size_t unit;
    bool big_endian;
    std::string_view mark;
};

constexpr std::array<WideEncoding, 4> wide_encodings{{{4, false, "\xff\xfe\0\0"sv},
                                                      {4, true, "\0\0\xfe\xff"sv},
                                                      {2, false, "\xff\xfe"sv},
                                                      {2, true, "\xfe\xff"sv}}};

std::uint32_t first_unit(std::string_view bytes, const WideEncoding& encoding) {
    std::uint32_t code = 0;
    for (std::size_t i = 0; i < encoding.unit; ++i) {
        code = code << 8U |
               static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit - 1 - i]);
    }
    return code;
}

/// Characters outside the basic plane mean nothing here, and become U+FFFD, as does a cut unit.
std::string narrow(std::string_view bytes, const WideEncoding& encoding) {
    std::string text;
    while (!bytes.empty()) {
        std::uint32_t code = bytes.size() < encoding.unit ? 0xfffd : first_unit(bytes, encoding);
        bytes.remove_prefix(std::min(bytes.size(), encoding.unit));
        code = code > 0xffff || (code >= 0xd800 && code < 0xe000) ? 0xfffd : code;
        if (code >= 0x800) {
            text += static_cast<char>(0xe0U | code >> 12U);
            text += static_cast<char>(0x80U | (code >> 6U & 0x3fU));
        } else if (code >= 0x80) {
            text += static_cast<char>(0xc0U | code >> 6U);
        }
        text += static_cast<char>(code < 0x80 ? code : 0x80U | (code & 0x3fU));
    }
    return text;
}

std::string to_utf8(std::string_view bytes) {
    for (const WideEncoding& encoding : wide_encodings) {
        // Without a mark, the zero bytes of a first character in ASCII give the encoding away.
        if (bytes.starts_with(encoding.mark) ||
            (bytes.size() >= encoding.unit && first_unit(bytes, encoding) - 1 < 0x7f)) {
            return narrow(bytes, encoding);
        }
    }
    return std::string(bytes);
}

}  // namespace

Source::Source(std::string_view bytes, std::string name)
    : text_(to_utf8(bytes)), name_(std::move(name)) {
    std::size_t kept = 0;
    for (std::size_t i = text_.starts_with("\xef\xbb\xbf") ? 3 : 0; i < text_.size(); ++i) {
        if (text_[i] != '\r') {
            text_[kept++] = text_[i];
        } else if (i + 1 == text_.size() || text_[i + 1] != '\n') {
            text_[kept++] = '\n';
        }
    }
    text_.resize(kept);
}

void Source::fail(std::string_view place, const std::string& cause) const {
    const auto offset = static_cast<std::size_t>(place.data() - text_.data());
    std::string_view before = text().substr(0, offset);
    const auto line = static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1;
    before.remove_prefix(before.rfind('\n') + 1);
    const std::size_t column = count_characters(before) + 1;
    std::string_view after = text().substr(offset);
    after = after.substr(0, after.find('\n'));

    // A line can be megabytes long: show the part around the place, cut between characters.
    constexpr std::size_t reach = 60;
    std::size_t start = before.size() > reach ? before.size() - reach : 0;
    while (start < before.size() && continues_character(before[start])) {
        ++start;
    }
    std::size_t end = std::min(after.size(), reach);
    while (end > 0 && end < after.size() && continues_character(after[end])) {
        --end;
    }
    std::string shown = fmt::format("{}{}", start > 0 ? "..." : "", before.substr(start));
    const std::string indent(count_characters(shown), ' ');
    shown += fmt::format("{}{}", after.substr(0, end), end < after.size() ? "..." : "");
    std::ranges::replace_if(
        shown, [](char c) { return c >= 0 && c < ' '; }, ' ');
    throw ParseError(
        fmt::format("{}:{}:{}: {}\n  {}\n  {}^", name_, line, column, cause, shown, indent), line,
        column);
}

}  // namespace gbmod::detail
