// What a variable may be called.
#pragma once

#include <array>
#include <string_view>

namespace gbmod::detail {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// The length in bytes of the letters, digits and underscores that begin `text`; 0 if it begins
/// with a digit. Letters are Latin, accented Latin, Greek or Cyrillic.
std::size_t word_length(std::string_view text);

/// The length of the index, such as `[1]`, `[1,2]` or `(1)`, that begins `text`, or 0.
std::size_t index_length(std::string_view text);

/// A word followed by any number of indices.
bool is_name(std::string_view text);

/// From U+03B1 on.
constexpr std::array<std::string_view, 25> greek{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

bool is_greek_word(std::string_view word);
/// `words` has a blank before and after each.
bool is_listed(std::string_view words, std::string_view word);

/// The order in which x2 comes before x10.
bool naturally_less(std::string_view a, std::string_view b);

}  // namespace gbmod::detail
