#include "lib/write/dialect.hpp"

#include <fmt/format.h>

#include "lib/polynomial/names.hpp"
#include "lib/polynomial/unwrap.hpp"

namespace gbmod::detail {
namespace {

/// In ASCII letters, digits and underscores, with a letter first.
std::string flattened(std::string_view name) {
    std::string text;
    for (std::size_t i = 0; i < name.size(); ++i) {
        const auto byte = static_cast<unsigned char>(name[i]);
        if (byte >= 128) {
            const unsigned code =
                (byte & 0x1fU) << 6U | (static_cast<unsigned char>(name[++i]) & 0x3fU);
            text += code - 0x3b1 < greek.size() ? std::string(greek[code - 0x3b1])
                                                : fmt::format("u{:x}", code);
        } else if (byte != ')' && byte != ']') {
            text += byte == '(' || byte == '[' || byte == ',' ? '_' : name[i];
        }
    }
    return text[0] == '_' ? 'v' + text : text;
}

/// Singular, Macaulay2 and Maple each have hundreds of words and gain more, so every longer word is
/// suspect there. The lists have what that rule lets through.
bool is_special(const std::string& word, Format format) {
    const std::string stem = word.substr(0, word.find_first_of("0123456789_'"));
    const bool wordy = stem.size() > 2 && !is_greek_word(stem) && stem != "eps" && stem != "lam";
    switch (format) {
        case Format::singular:
            return wordy || is_listed(" if or nc_algebra IN NF QQ ZZ dp lp Dp wp ", word);
        case Format::macaulay2:
            return wordy || is_listed(
                                " chi dd do gb hh id if ii in ln of on oo or pi to zeta CC GF HH "
                                "LU OO PP QQ RR Up ZZ ",
                                word);
        case Format::maple:
            return wordy || is_listed(
                                " by do fi if in is ln od op or to Ci D Ei I Im Li O Pi Re Si "
                                "gamma ",
                                word);
        case Format::mathematica:
            return word[0] <= 'Z' && (word.size() > 1 ? !is_digit(word[1]) && word[1] != '$'
                                                      : is_listed(" C D E I K N O ", word));
        case Format::sympy:
            return is_listed(
                " Add False None Rational Symbol True sqrt and as assert async await break class "
                "continue def del elif else except finally for from global if import in is "
                "lambda nonlocal not or pass raise return try while with yield ",
                word);
        default:
            return false;
    }
}

char suffix_for(Format format) {
    return format == Format::macaulay2 ? '\'' : (format == Format::mathematica ? '$' : '_');
}

std::string latex_name(std::string_view name) {
    const std::string flat = flattened(name);
    const std::size_t split = std::min(flat.find_first_of("_0123456789"), flat.size());
    const std::string stem = flat.substr(0, split);
    std::string index = flat.substr(split + (flat[split] == '_' ? 1 : 0));
    std::ranges::replace(index, '_', ',');
    return (is_greek_word(stem) && stem != "omicron"
                ? '\\' + stem
                : (split > 1 ? "\\mathit{" + stem + '}' : stem)) +
           (split < flat.size() ? "_{" + index + '}' : "");
}

std::string candidate_for(const Ring& ring, const std::string& name, Format format) {
    if (format == Format::latex) {
        return latex_name(name);
    }
    // An index can stay where the target writes it so, and its stem means nothing else.
    const std::string stem = name.substr(0, word_length(name));
    const char* const foreign =
        format == Format::singular ? "[," : (format == Format::maple ? "(" : nullptr);
    if (foreign != nullptr && stem != name && flattened(stem) == stem &&
        !is_special(stem, format) && name.find_first_of(foreign) == std::string::npos &&
        !find_symbol(ring, stem)) {
        return name;
    }
    std::string word = flattened(name);
    if (suffix_for(format) != '_') {
        std::ranges::replace(word, '_', suffix_for(format));
    }
    return is_special(word, format) ? word + suffix_for(format) : word;
}

std::string_view take_while_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

}  // namespace

Dialect::Dialect(const Ring& ring, Format format) : format_(format) {
    // Those that can stay as they are have the first choice.
    for (const bool stays : {true, false}) {
        for (const std::string& original : symbols_of(ring)) {
            if (std::ranges::count(radicals_of(ring), original, &Algebraic::name) > 0) {
                continue;
            }
            const std::string candidate = candidate_for(ring, original, format);
            if ((candidate == original) == stays) {
                originals_[names_[original] = fresh(candidate)] = original;
            }
        }
    }
}

std::vector<std::string> Dialect::names(const std::vector<std::string>& originals) const {
    std::vector<std::string> list(originals.size());
    std::ranges::transform(originals, list.begin(), [&](const std::string& s) { return name(s); });
    return list;
}

std::string Dialect::fresh(std::string stem) const {
    const auto taken = [&](const auto& entry) {
        return entry.first.starts_with(stem) && index_length(entry.first.substr(stem.size())) > 0;
    };
    while (originals_.contains(stem) ||
           (stem.size() < 10 && std::ranges::any_of(originals_, taken))) {
        if (format_ == Format::latex) {
            stem = fmt::format("\\tilde{{{}}}", stem);
        } else {
            stem += suffix_for(format_);
        }
    }
    return stem;
}

std::string Dialect::number(std::string_view top, std::string_view bottom) const {
    // Python refuses long decimal literals, but not hexadecimal ones.
    const auto literal = [&](std::string_view digits) {
        return format_ == Format::sympy && digits.size() > 4000
                   ? "0x" + mpz_class(std::string(digits), 10).get_str(16)
                   : std::string(digits);
    };
    if (bottom.empty()) {
        return literal(top);
    }
    if (format_ == Format::sympy) {
        return fmt::format("Rational({}, {})", literal(top), literal(bottom));
    }
    return format_ == Format::latex ? fmt::format("\\frac{{{}}}{{{}}}", top, bottom)
                                    : fmt::format("{}/{}", top, bottom);
}

std::string Dialect::translate(std::string_view text, bool listed) const {
    std::string out;
    // What each open parenthesis is closed by.
    std::string closers;
    const auto open = [&](std::size_t length, const char* spelling, char closer) {
        text.remove_prefix(length);
        out += spelling;
        closers += closer;
    };
    const bool latex = format_ == Format::latex;
    const bool mathematica = format_ == Format::mathematica;
    while (!text.empty()) {
        if (is_digit(text[0])) {
            const std::string_view top = take_while_digits(text);
            const bool fraction = text.size() > 1 && text[0] == '/' && is_digit(text[1]);
            text.remove_prefix(fraction ? 1 : 0);
            out += number(top, fraction ? take_while_digits(text) : "");
        } else if (text.starts_with("sqrt(") &&
                   !names_.contains(std::string(text.substr(0, text.find(')') + 1)))) {
            open(5, latex ? "\\sqrt{" : (mathematica ? "Sqrt[" : "sqrt("),
                 latex ? '}' : (mathematica ? ']' : ')'));
        } else if (text.starts_with("^(")) {
            open(2, latex ? "^{" : (format_ == Format::sympy ? "**(" : "^("), latex ? '}' : ')');
        } else if (latex && text[0] == '*' && is_digit(text[1])) {
            text.remove_prefix(1);
            out += " \\cdot ";
        } else if (text[0] == '(') {
            open(1, "(", ')');
        } else if (text[0] == ')') {
            text.remove_prefix(1);
            out += closers.back();
            closers.pop_back();
        } else if (std::size_t length = word_length(text); length > 0) {
            while (const std::size_t more = index_length(text.substr(length))) {
                length += more;
            }
            out += name(std::string(text.substr(0, length)));
            text.remove_prefix(length);
        } else if (text[0] == '^') {
            text.remove_prefix(1);
            const std::string power(take_while_digits(text));
            out += format_ == Format::latex ? "^{" + power + '}'
                                            : (format_ == Format::sympy ? "**" : "^") + power;
        } else if (listed && closers.empty() && text[0] == ' ') {
            out += text[1] == '-' ? ", -" : ", ";
            text.remove_prefix(3);
        } else {
            if (text[0] != ' ' || format_ != Format::msolve) {
                out += text[0] == '*' && format_ == Format::latex ? ' ' : text[0];
            }
            text.remove_prefix(1);
        }
    }
    return out;
}

}  // namespace gbmod::detail
