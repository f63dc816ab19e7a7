#include "lib/read/source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>

#include "lib/polynomial/names.hpp"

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

/// Turns the subscript digits that follow a name into plain ones, and says whether there were any.
bool flatten_subscripts(std::string& text) {
    const std::size_t size = text.size();
    std::size_t kept = 0;
    for (std::size_t i = 0, word_end = std::string::npos; i < size;) {
        const std::string_view rest = std::string_view(text).substr(i);
        if (i == word_end && rest.size() > 2 && rest.starts_with("\xe2\x82") &&
            static_cast<unsigned char>(rest[2]) - 0x80U < 10) {
            text[kept++] = static_cast<char>('0' + (rest[2] & 0xf));
            word_end = i += 3;
            continue;
        }
        const std::size_t length = word_length(rest);
        word_end = length > 0 ? i + length : word_end;
        for (const std::size_t end = i + std::max<std::size_t>(length, 1); i < end; ++i) {
            text[kept++] = text[i];
        }
    }
    text.resize(kept);
    return kept < size;
}

/// Whether it begins with a word of that many letters, and then a blank and another word.
bool is_prose(std::string_view text, std::size_t letters) {
    const auto is_letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_letter) - text.begin());
    return length >= letters && text.size() > length + 2 && text[length] == ' ' &&
           is_letter(text[length + 1]) && (length > 2 || is_letter(text[length + 2]));
}

/// `--` and `//` begin a comment where no polynomial would have them: before a blank at the start
/// of a line or after a separator, and before words. Returns where they do.
std::vector<std::size_t> mark_foreign_comments(std::string& text) {
    std::vector<std::size_t> marked;
    for (const char* const mark : {"--", "//"}) {
        for (std::size_t at = text.find(mark); at != std::string::npos;
             at = text.find(mark, at + 2)) {
            const std::size_t last =
                at == 0 ? std::string::npos : text.find_last_not_of(" \t", at - 1);
            const char before = last == std::string::npos ? '\n' : text[last];
            const std::string_view after = std::string_view(text).substr(at + 2);
            const bool detached = after.empty() || " \t\n-"sv.find(after[0]) != std::string::npos;
            const bool opens = before == '\n' || before == ',' || before == ';';
            if (opens ? detached || mark[0] == '/' || is_prose(after, 2)
                      : last + 1 < at && detached && is_prose(after, 1)) {
                text[at] = '#';
                marked.push_back(at);
            }
        }
    }
    std::ranges::sort(marked);
    return marked;
}

}  // namespace

Source::Source(std::string_view bytes, std::string name, NoteHandler note)
    : text_(to_utf8(bytes)), name_(std::move(name)), note_(std::move(note)) {
    std::size_t kept = 0;
    for (std::size_t i = text_.starts_with("\xef\xbb\xbf") ? 3 : 0; i < text_.size(); ++i) {
        if (text_[i] != '\r') {
            text_[kept++] = text_[i];
        } else if (i + 1 == text_.size() || text_[i + 1] != '\n') {
            text_[kept++] = '\n';
        }
    }
    text_.resize(kept);
    has_subscripts_ = text_.find("\xe2\x82") != std::string::npos && flatten_subscripts(text_);
    foreign_comments_ = mark_foreign_comments(text_);
}

bool Source::is_foreign_comment(std::string_view place) const {
    return std::ranges::binary_search(foreign_comments_,
                                      static_cast<std::size_t>(place.data() - text_.data()));
}

Source::Position Source::position_of(std::string_view place) const {
    std::string_view before(text_.data(), place.data());
    const auto line = static_cast<std::size_t>(std::ranges::count(before, '\n')) + 1;
    before.remove_prefix(before.rfind('\n') + 1);
    return {line, count_characters(before) + 1, before};
}

std::string_view Source::in_origin(std::string_view place) const {
    const auto after =
        std::ranges::upper_bound(pieces_, static_cast<std::size_t>(place.data() - text_.data()), {},
                                 &decltype(pieces_)::value_type::first);
    return after == pieces_.begin() ? origin_->text() : after[-1].second;
}

void Source::note(std::string_view place, const std::string& doubt) const {
    if (origin_ != nullptr) {
        origin_->note(in_origin(place), doubt);
    } else if (note_) {
        const Position position = position_of(place);
        note_(fmt::format("{}:{}:{}: {}", name_, position.line, position.column, doubt));
    }
}

void Source::fail(std::string_view place, const std::string& cause) const {
    if (origin_ != nullptr) {
        origin_->fail(in_origin(place), cause);
    }
    const auto [line, column, before] = position_of(place);
    std::string_view after = text().substr(static_cast<std::size_t>(place.data() - text_.data()));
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
        shown, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    throw ParseError(
        fmt::format("{}:{}:{}: {}\n  {}\n  {}^", name_, line, column, cause, shown, indent), line,
        column);
}

}  // namespace gbmod::detail
