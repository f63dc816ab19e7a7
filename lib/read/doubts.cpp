#include "lib/read/doubts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <utility>

#include "lib/polynomial/names.hpp"
#include "lib/read/words.hpp"

namespace gbmod::detail {
namespace {

bool is_plain_letter(char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0;
}

/// Without its number or index.
std::string_view stem_of(std::string_view name) {
    const std::string_view word = name.substr(0, word_length(name));
    return word.substr(0, std::max<std::size_t>(1, word.find_last_not_of("0123456789_") + 1));
}

/// The names that became variables only by occurring.
class NewNames {
public:
    NewNames(const Source& source, const std::vector<Expression>& list,
             const Vocabulary& vocabulary)
        : source_(source), all_(vocabulary.declared) {
        for (const Expression& expression : list) {
            for (const Token& token : expression.tokens) {
                has_powers_ = has_powers_ || token.kind == TokenKind::power ||
                              token.kind == TokenKind::superscript;
                if (token.kind == TokenKind::name && !vocabulary.declares(token.text)) {
                    add(token, &token == expression.tokens.data(), expression.tokens.size() == 1);
                }
            }
        }
        numbered_ = source.has_subscripts() || std::ranges::any_of(all_, [](std::string_view name) {
                        const std::string_view number = name.substr(stem_of(name).size());
                        return number == "0" || number == "1";
                    });
    }

    void note() const {
        using Rule = std::string (NewNames::*)(std::string_view) const;
        constexpr std::array<Rule, 7> rules{&NewNames::as_constant, &NewNames::as_label,
                                            &NewNames::as_function, &NewNames::as_word,
                                            &NewNames::as_power,    &NewNames::as_product,
                                            &NewNames::as_lookalike};
        std::array<bool, rules.size()> noted{};
        for (const std::string_view name : sequence_) {
            for (std::size_t k = 0; k < rules.size(); ++k) {
                const std::string doubt = (this->*rules[k])(name);
                if (!doubt.empty() && !std::exchange(noted[k], true)) {
                    source_.note(name, fmt::format("'{}' is read as a variable; {}, or else name "
                                                   "it on a 'variables:' line",
                                                   name, doubt));
                }
                if (!doubt.empty()) {
                    break;
                }
            }
        }
    }

private:
    struct Use {
        const Token* first;
        bool opens_polynomial;
        bool is_polynomial;
        std::size_t count = 0;
        /// How often a parenthesis touches it.
        std::size_t calls = 0;
    };

    void add(const Token& token, bool opens, bool alone) {
        const auto [entry, added] = uses_.try_emplace(token.text, Use{&token, opens, alone});
        if (added) {
            sequence_.push_back(token.text);
            all_.emplace(token.text);
        }
        const Token& next = (&token)[1];
        ++entry->second.count;
        entry->second.calls += next.kind == TokenKind::open && touches(token, next) ? 1 : 0;
    }

    [[nodiscard]] std::string as_constant(std::string_view name) const {
        const Token* const token = uses_.at(name).first;
        if (name == "I" || (name == "i" && !all_.contains("h") && !all_.contains("j"))) {
            return fmt::format("for the imaginary unit, add the line 'algebraic: {}^2 + 1'", name);
        }
        if (is_listed(" pi Pi PI \u03c0 ", name) ||
            (name == "E" && !all_.contains("D") && all_.contains("x"))) {
            return "for the constant, make it a parameter";
        }
        const bool wraps = word_length(name) < name.size() &&
                           (is_listed(" Integer QQ ZZ Rational Float ", stem_of(name)) ||
                            (stem_of(name) == "S" && token[1].kind == TokenKind::divide));
        // As in 1_000, 0x1f and the exponent of 1.5D+03.
        const bool glued =
            !uses_.at(name).opens_polynomial && token[-1].kind == TokenKind::number &&
            touches(token[-1], *token) &&
            (name[0] == '_' || (name[0] == 'x' && token[-1].text == "0" && name.size() > 1) ||
             (name == "D" && token[-1].text.find('.') != std::string_view::npos));
        return wraps || glued ? "for a number, write plain digits" : "";
    }

    [[nodiscard]] std::string as_label(std::string_view name) const {
        const Use& use = uses_.at(name);
        const bool labels =
            use.count == 1 && use.opens_polynomial && use.first[1].kind == TokenKind::equals &&
            is_listed(" _ f g h p q F G H J P Q e E eq Eq EQ eqn equation pol poly gb GB ",
                      stem_of(name));
        return labels ? fmt::format("if it only names the polynomial, remove '{} ='", name) : "";
    }

    [[nodiscard]] std::string as_function(std::string_view name) const {
        const Use& use = uses_.at(name);
        const bool called =
            use.calls == use.count && !is_greek_word(name) &&
            (is_listed(" f g h p q F G H P Q ", stem_of(name)) || stem_of(name).size() > 2);
        if (called) {
            return "if it is a function, write out its value";
        }
        for (std::size_t length = 3; length <= name.size() && length < 7; ++length) {
            const std::string_view rest = name.substr(length);
            const bool argument = rest.empty() || rest[0] == '(' || rest[0] == '[' ||
                                  is_digit(rest[0]) || all_.contains(rest) || rest == "x";
            if (argument && is_listed(" sqrt Sqrt sin cos tan sinh cosh tanh exp log cbrt ",
                                      name.substr(0, length))) {
                return name[1] == 'q' || name[1] == 'b'
                           ? "for the function, put its argument in parentheses"
                           : "for the function's value, add an equation that it satisfies";
            }
        }
        return "";
    }

    [[nodiscard]] std::string as_word(std::string_view name) const {
        const Use& use = uses_.at(name);
        const bool title = use.count == 1 && use.is_polynomial && stem_of(name).size() > 3 &&
                           !is_greek_word(stem_of(name));
        return title || is_listed(" and or mod for where with ", name)
                   ? "if it is a word, put # before it"
                   : "";
    }

    /// As in x2, and Singular's x2y3.
    [[nodiscard]] std::string as_power(std::string_view name) const {
        std::string meant;
        bool known = true;
        for (std::size_t i = 0; i < name.size(); ++i) {
            if (is_plain_letter(name[i])) {
                meant.append(meant.empty() ? "" : "*").push_back(name[i]);
                known = known && all_.contains(name.substr(i, 1));
            } else if (name[i] >= '2' && name[i] <= '9' && is_plain_letter(name[i - 1])) {
                meant.append("^").push_back(name[i]);
            } else {
                return "";
            }
        }
        const bool plausible = !numbered_ && meant.find('^') != std::string::npos &&
                               !is_greek_word(stem_of(name)) &&
                               (known || (!has_powers_ && name.size() <= 6));
        return plausible ? "for a power, write " + meant : "";
    }

    [[nodiscard]] std::string as_product(std::string_view name) const {
        if (is_greek_word(stem_of(name)) || is_listed(" eps lam ", name)) {
            return "";
        }
        std::vector<std::string_view> pieces = cut_into_names(name, all_);
        const bool letters = name.size() <= 3 && std::ranges::all_of(name, is_plain_letter);
        for (std::size_t i = 0; pieces.empty() && letters && name.size() > 1 && i < name.size();
             ++i) {
            const auto shares = [&](std::string_view other) {
                return other != name && other.size() <= 2 &&
                       other.find(name[i]) != std::string_view::npos &&
                       (other.size() == 1 || (name.size() == 2 && other.find(name[i]) != i));
            };
            if (name.find_first_not_of("wxyz") == std::string_view::npos ||
                std::ranges::any_of(all_, shares)) {
                for (std::size_t k = 0; k < name.size(); ++k) {
                    pieces.push_back(name.substr(k, 1));
                }
            }
        }
        return pieces.empty() ? "" : fmt::format("for a product, write {}", fmt::join(pieces, "*"));
    }

    [[nodiscard]] std::string as_lookalike(std::string_view name) const {
        constexpr std::string_view cyrillic = "\u0430\u0441\u0435\u043e\u0440\u0445\u0443";
        constexpr std::string_view latin = "aceopxy";
        const std::size_t at = name.size() < 2 ? 1 : cyrillic.find(name.substr(0, 2));
        return at % 2 == 0 && all_.contains(latin[at / 2] + std::string(name.substr(2)))
                   ? "its letter is Cyrillic, so retype it if the Latin one is meant"
                   : "";
    }

    const Source& source_;
    NameSet all_;
    std::map<std::string_view, Use> uses_;
    /// As they first occur.
    std::vector<std::string_view> sequence_;
    bool has_powers_ = false;
    /// Whether digits are seen to number the variables.
    bool numbered_ = false;
};

bool is_equation(const Expression& expression) {
    return std::ranges::any_of(expression.tokens, is_relation);
}

void note_continuation(const Source& source, const std::vector<Expression>& list) {
    for (std::size_t i = 1; i < list.size(); ++i) {
        const std::span<const Token> line = list[i].tokens;
        const bool is_sign = line[0].kind == TokenKind::plus || line[0].kind == TokenKind::minus;
        if (list[i - 1].end != line.data() || line.size() < 2 || !is_sign) {
            continue;
        }
        const bool in_style = list[0].tokens[0].kind == line[0].kind;
        if ((!in_style && (line[0].kind == TokenKind::plus || !touches(line[0], line[1]))) ||
            (is_equation(list[i]) && !is_equation(list[i - 1]))) {
            source.note(line[0].text,
                        "this line is read as a new polynomial; indent it if it continues the one "
                        "before, or else put a comma between them");
            return;
        }
    }
}

void note_count(const Source& source, const std::vector<Expression>& list) {
    if (list.empty() || list[0].tokens.empty()) {
        return;
    }
    const Token* const first = list[0].tokens.data();
    if (first->kind == TokenKind::number && first[1].starts_line &&
        (list[0].tokens.size() > 1 ? list[0].end->kind == TokenKind::semicolon
                                   : first->text == std::to_string(list.size() - 1))) {
        source.note(
            first->text,
            "this number is read as part of the system; if it counts the polynomials, remove it");
    }
}

void note_operators(const Source& source, const std::vector<Expression>& list) {
    bool dashes = false;
    bool root = false;
    for (const Expression& expression : list) {
        for (const Token& token : expression.tokens) {
            const Token* const next = &token + 1;
            const auto left = expression.tokens.data() + expression.tokens.size() - next;
            if (left >= 2 && token.text == "-" && next->text == "-" && touches(token, *next) &&
                (token.starts_line || !touches(*next, next[1])) && !std::exchange(dashes, true)) {
                source.note(token.text, "'--' is read as a plus; a comment begins with #");
            }
            if (left >= 3 && token.kind == TokenKind::power && next->text == "1" &&
                next[1].kind == TokenKind::divide && next[2].kind == TokenKind::number &&
                !std::exchange(root, true)) {
                source.note(token.text,
                            "this is read as a first power that is then divided; for a root, put "
                            "the exponent in parentheses");
            }
        }
    }
}

}  // namespace

void note_doubts(const Source& source, const std::vector<Expression>& list,
                 const Vocabulary& vocabulary) {
    if (vocabulary.infers) {
        NewNames(source, list, vocabulary).note();
    }
    note_continuation(source, list);
    note_count(source, list);
    note_operators(source, list);
}

}  // namespace gbmod::detail
