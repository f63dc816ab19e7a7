#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"
#include "lib/read/script.hpp"

namespace gbmod::detail {
namespace {

bool is_word_character(char c) {
    return is_digit(c) || word_length({&c, 1}) > 0;
}

/// Without comments that begin with #, with a semicolon for each line end, and with one blank
/// before each word and no other.
std::string outline_of(std::string_view text) {
    std::string outline = ";";
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '#') {
            i = std::min(text.find('\n', i), text.size()) - 1;
        } else if (c == '\n') {
            outline += ';';
        } else if (c != ' ' && c != '\t') {
            const bool begins = is_word_character(c) && (i == 0 || !is_word_character(text[i - 1]));
            outline.append(begins ? 1 : 0, ' ').push_back(c);
        }
    }
    return outline;
}

struct Marks {
    Language language;
    /// Separated by tabs.
    std::string_view any;
};

// The first to match wins, so what several languages share comes last.
constexpr std::array<Marks, 11> marks{{
    {Language::sympy, " sympy\t symbols(\t Symbol("},
    {Language::sage, ".<\t= PolynomialRing( QQ\t; sage:"},
    {Language::magma, " ideal<\t>:=\t:= PolynomialRing( Rational\t:= Ideal("},
    {Language::singular, "; ring \t; poly \t; LIB\"\t> ring "},
    {Language::sage, " PolynomialRing( GF\t var('\t var(\"\t['\t[\"\t. ideal(\t. groebner_basis("},
    {Language::macaulay2, " QQ[\t ZZ/\t MonomialOrder=>\t= ideal(\t= ideal{\t; ideal(\t gb ideal"},
    {Language::singular, "; ideal "},
    {Language::mathematica,
     "(*\t Solve[\t NSolve[\t Reduce[\t GroebnerBasis[\t SolveValues[\t Sqrt[\t Abs[\t&&\t "
     "Subscript["},
    {Language::maple, ":=\t with(\t solve({\t fsolve(\t plex(\t tdeg(\t RootOf("},
    {Language::mathematica, "={"},
    {Language::sympy,
     " Eq(\t Ne(\t Poly(\t groebner(\t solve(\t nonlinsolve(\t solve_poly_system(\t=["},
}};

}  // namespace

std::optional<Language> language_of(const Source& source) {
    const std::string outline = outline_of(source.text());
    // Sage has no := of its own, and Magma writes much as it does.
    const bool assigns = outline.find(":=") != std::string::npos;
    for (auto [language, any] : marks) {
        while (!any.empty()) {
            const std::string_view mark = any.substr(0, any.find('\t'));
            if (outline.find(mark) != std::string::npos) {
                return language == Language::sage && assigns ? Language::magma : language;
            }
            any.remove_prefix(std::min(any.size(), mark.size() + 1));
        }
    }
    return std::nullopt;
}

}  // namespace gbmod::detail
