#include "lib/read/script/language.hpp"

#include <algorithm>
#include <array>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

constexpr auto nowhere = std::string_view::npos;

bool is_word_character(char c) {
    return is_digit(c) || word_length({&c, 1}) > 0;
}

/// The length of the string that begins at `at`, in any of the languages, or 0.
std::size_t quoted_length(std::string_view text, std::size_t at) {
    const char quote = text[at];
    // Macaulay2's names can end in a prime, and Python's strings can have a prefix.
    const bool is_prime = quote == '\'' && at > 0 && is_word_character(text[at - 1]) &&
                          (std::string_view("rfbu").find(text[at - 1]) == nowhere ||
                           (at > 1 && is_word_character(text[at - 2])));
    if ((quote != '"' && quote != '\'' && quote != '`') || is_prime) {
        return 0;
    }
    for (std::size_t end = at + 1; end < text.size() && (quote == '"' || text[end] != '\n');
         end += text[end] == '\\' ? 2 : 1) {
        if (text[end] == quote) {
            return end + 1 - at;
        }
    }
    return 0;
}

/// Finds the comments of all the languages, as the language is not yet known.
class Comments {
public:
    bool has_parenthesized = false;

    /// The length of the one that begins `rest`, or 0. `before` is the last character of the code.
    std::size_t length(std::string_view rest, char before) {
        for (auto& [opening, closing, can_close] : blocks_) {
            if (can_close && rest.starts_with(opening) &&
                (opening != "(*" || !is_word_character(before) || rest.starts_with("(* "))) {
                const std::size_t end = end_of(rest, opening, closing);
                if ((can_close = end != nowhere)) {
                    has_parenthesized = has_parenthesized || opening == "(*";
                    return end;
                }
            }
        }
        bool to_line_end = rest[0] == '#';
        if (rest.starts_with("//") || rest.starts_with("--")) {
            const std::size_t next = std::min(rest.find_first_not_of(' ', 2), rest.size() - 1);
            to_line_end = !((is_word_character(before) || before == ')') && rest[0] == '/' &&
                            (is_digit(rest[next]) || rest[next] == '('));
        }
        return to_line_end ? std::min(rest.find('\n'), rest.size()) : 0;
    }

private:
    static std::size_t end_of(std::string_view rest, std::string_view opening,
                              std::string_view closing) {
        for (std::size_t at = opening.size(), depth = 1; at < rest.size(); ++at) {
            if (rest.substr(at).starts_with(closing) && --depth == 0) {
                return at + closing.size();
            }
            depth += opening == "(*" && rest.substr(at).starts_with(opening) ? 1 : 0;
        }
        return nowhere;
    }

    struct Block {
        std::string_view opening;
        std::string_view closing;
        /// The search for a missing end is made only once.
        bool can_close = true;
    };

    std::array<Block, 5> blocks_{
        {{"/*", "*/"}, {"(*", "*)"}, {"-*", "*-"}, {R"(""")", R"(""")"}, {"'''", "'''"}}};
};

/// The code, with a quote for each string, a semicolon for each line end, and one blank before each
/// word and no other.
std::string outline_of(std::string_view text, Comments& comments) {
    std::string outline = ";";
    for (std::size_t i = 0; i < text.size();) {
        const char c = text[i];
        const char before = i > 0 ? text[i - 1] : ' ';
        if (const std::size_t comment =
                comments.length(text.substr(i), c == '(' ? before : outline.back())) {
            i += comment;
        } else if (const std::size_t string = quoted_length(text, i)) {
            outline += '"';
            i += string;
        } else {
            outline.append(is_word_character(c) && !is_word_character(before) ? 1 : 0, ' ');
            outline.append(c == ' ' || c == '\t' ? 0 : 1, c == '\n' ? ';' : c);
            ++i;
        }
    }
    return outline + ';';
}

/// `marks` are separated by tabs. An @ in one stands for any word.
bool has_mark(std::string_view outline, std::string_view marks) {
    while (!marks.empty()) {
        const std::string_view mark = marks.substr(0, marks.find('\t'));
        marks.remove_prefix(std::min(marks.size(), mark.size() + 1));
        const std::string_view head = mark.substr(0, mark.find('@'));
        for (std::size_t at = outline.find(head); at != nowhere; at = outline.find(head, at + 1)) {
            const std::string_view rest = outline.substr(at + head.size());
            if (head == mark ||
                (word_length(rest) > 0 &&
                 rest.substr(word_length(rest)).starts_with(mark.substr(head.size() + 1)))) {
                return true;
            }
        }
    }
    return false;
}

constexpr std::string_view singular_declarations = "; ring @=\t> ring @=\t; poly @=\t; ideal @=";

struct Marks {
    Language language;
    bool is_certain;
    std::string_view any;
};

// The first to match wins, so what several languages share comes last.
constexpr std::array<Marks, 17> language_marks{{
    {Language::sage, true, ".<\t; sage:"},
    {Language::sympy, true, " sympy;\t sympy.\t sympy \t sympy,\t symbols(\t Symbol("},
    {Language::magma, true,
     " ideal<\t>:=\t:= PolynomialRing( \t:= Ideal(\t:= RationalField(\t:= GF("},
    {Language::singular, true, singular_declarations},
    {Language::singular, true, "; LIB\""},
    {Language::mathematica, true, " Solve[\t NSolve[\t Reduce[\t GroebnerBasis[\t SolveValues["},
    {Language::sage, true,
     "= PolynomialRing( \t var(\"\t QQ[\"\t)[\"\t. ideal(\t. groebner_basis(\t from sage"},
    {Language::macaulay2, true, " QQ[\t ZZ/\t MonomialOrder=>"},
    {Language::maple, true, " with(\t fsolve(\t plex(\t tdeg(\t RootOf("},
    {Language::sage, true, "= @[\"\t PolynomialRing( "},
    {Language::macaulay2, true, "= ideal(\t= ideal{\t= ideal \t; ideal(\t gb ideal"},
    {Language::singular, true, "; ring \t; poly \t; ideal "},
    {Language::mathematica, false, " Sqrt[\t Abs[\t&&\t Subscript[\t_]:="},
    {Language::maple, false, ":=\t solve({"},
    {Language::mathematica, false, "={"},
    {Language::sympy, false,
     " Eq(\t Ne(\t Poly(\t groebner(\t solve(\t nonlinsolve(\t solve_poly_system(\t=["},
    {Language::mathematica, false, " Print["},
}};

std::optional<Guess> first_match(std::string_view outline) {
    for (const auto& [language, is_certain, any] : language_marks) {
        if (has_mark(outline, any)) {
            // Maple has neither this way to compare nor this way to name a list.
            const bool is_delayed =
                language == Language::maple && !is_certain && has_mark(outline, "==\t; @={");
            return Guess{is_delayed ? Language::mathematica : language, is_certain};
        }
    }
    return std::nullopt;
}

constexpr std::array<Words, 4> endings{{
    {Language::macaulay2, "; end;"},
    {Language::any, "; quit;\t; exit;\t; quit(\t; exit(\t; exit 0"},
    {Language::maple, "; quit:\t; done;\t; done:\t; stop;\t; stop:"},
    {Language::mathematica, "; Quit[\t; Exit[\t; Quit;\t; Exit;"},
}};

}  // namespace

std::optional<Guess> language_of(const Source& source) {
    Comments comments;
    const std::string outline = outline_of(source.text(), comments);
    for (auto [languages, marks] : endings) {
        std::size_t end = nowhere;
        while (!marks.empty()) {
            const std::string_view mark = marks.substr(0, marks.find('\t'));
            marks.remove_prefix(std::min(marks.size(), mark.size() + 1));
            end = std::min(end, outline.find(mark));
        }
        if (end != nowhere) {
            const std::optional<Guess> guess = first_match(outline.substr(0, end + 1));
            if (guess && is_among(guess->language, languages) &&
                (guess->is_certain || guess->language == Language::maple ||
                 languages != Language::any)) {
                return guess;
            }
        }
    }
    const std::optional<Guess> guess = first_match(outline);
    // Whatever such a comment says, gbmod's format does not have it.
    return guess || !comments.has_parenthesized ? guess : Guess{Language::mathematica, false};
}

bool has_plain_marks(const Source& source) {
    // This spares most of gbmod's own files the outline.
    if (!has_mark(source.text(), "ring\tpoly\tideal\tsympy\tSolve[\tBasis[\tReduce[")) {
        return false;
    }
    Comments comments;
    const std::string outline = outline_of(source.text(), comments);
    return has_mark(outline, singular_declarations) ||
           has_mark(outline,
                    " from sympy\t import sympy\tSolve[{\tSolve[ @\tBasis[{\tBasis[ @\t Reduce[{\t "
                    "Reduce[ @");
}

}  // namespace gbmod::detail::script
