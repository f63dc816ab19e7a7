// The languages of scripts, and which of them a text is in.
#pragma once

#include <optional>

#include "lib/read/source.hpp"

namespace gbmod::detail::script {

/// One language, or a set of them.
enum class Language : unsigned {
    singular = 1,
    macaulay2 = 2,
    magma = 4,
    sage = 8,
    sympy = 16,
    maple = 32,
    mathematica = 64,
    python = sage | sympy,
    /// Those in which every polynomial has a ring.
    with_rings = singular | macaulay2 | magma,
    /// Those in which a name without a value is a symbol, until it gets one.
    with_free_names = maple | mathematica,
    any = 127,
};

constexpr Language operator|(Language a, Language b) {
    return static_cast<Language>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool is_among(Language language, Language set) {
    return (static_cast<unsigned>(language) & static_cast<unsigned>(set)) != 0;
}

/// Words, with a blank before and after each, that mean something in some languages.
struct Words {
    Language languages;
    std::string_view list;
};

/// Whether `word` is in a list, in which it has a blank on each side.
constexpr bool is_one_of(std::string_view word, std::string_view list) {
    for (std::size_t at = word.empty() ? std::string_view::npos : list.find(word, 1);
         at != std::string_view::npos; at = list.find(word, at + 1)) {
        if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) {
            return word.find(' ') == std::string_view::npos;
        }
    }
    return false;
}

/// The first row of a table of Words that has the word in that language, or null.
template <class Table>
const typename Table::value_type* row_of(const Table& table, Language language,
                                         std::string_view word) {
    for (const auto& row : table) {
        if (is_among(language, row.languages) && is_one_of(word, row.list)) {
            return &row;
        }
    }
    return nullptr;
}

struct Guess {
    Language language;
    /// If not, the text may be a mere list in that style, whose signs have their usual meanings.
    bool is_certain;
};

/// By the code alone: comments, strings and what follows the script's end do not count.
std::optional<Guess> language_of(const Source& source);

/// Whether the code has such as `ring r =` or `Solve[{`, which no list of polynomials means to
/// have.
bool has_plain_marks(const Source& source);

}  // namespace gbmod::detail::script
