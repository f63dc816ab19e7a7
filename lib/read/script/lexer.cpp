// Comments, numbers, names, strings and signs, by each language's own rules.
#include "lib/read/script/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lib/polynomial/names.hpp"
#include "lib/read/tokens.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

constexpr std::size_t max_group_depth = 200;

constexpr std::array<Words, 8> long_signs{{
    {any, " := == != <= >= <> ** -> => && || .. += -= *= /= // "},
    {python, " **= //= %= ^= |= &= << >> ^^ "},
    {sage, " .< "},
    {macaulay2, " === =!= ..< ++ << >> <- _* ^* #? @@ ^^ "},
    {magma, " +:= -:= *:= /:= ^:= "},
    {maple, " :- :: ,= "},
    {mathematica, " === =!= //. //= ^:= @@@ ^= /. /@ /; /: :> @@ ++ -- << ;; !! "},
    {singular, " :: "},
}};

std::size_t skip_all(std::string_view text, std::size_t at, const char* digits = "0123456789") {
    return std::min(text.find_first_not_of(digits, at), text.size());
}

/// Of such as `sage:`, `>>>`, `i1 :` and `In[1]:=`, or 0.
std::size_t prompt_length(std::string_view line, Language language) {
    if (is_among(language, python)) {
        const std::string_view word = line.substr(0, line.find_first_of(" \n"));
        return is_one_of(word, " sage: >>> ....: ... ") ? word.size() : 0;
    }
    const std::string_view before = language == macaulay2 ? "i" : "In[";
    const std::string_view after = language == macaulay2 ? " : " : "]:=";
    const std::size_t end = skip_all(line, before.size());
    return line.starts_with(before) && end > before.size() && line.substr(end).starts_with(after)
               ? end + after.size()
               : 0;
}

}  // namespace

Lexer::Lexer(const Source& source, std::string_view text, Language language,
             MonomialTest is_monomial)
    : source_(source), text_(text), language_(language), is_monomial_(std::move(is_monomial)) {
    has_prompts_ = text.substr(skip_all(text, 0, " \n")).starts_with('>');
    has_output_ = has_prompts_ && text.find("\n>", text.find('>')) != std::string_view::npos;
    // A prompt inside a long string is an example, and makes no session of the script.
    bool is_quoted = false;
    for (std::size_t at = 0;
         speaks(python | macaulay2 | mathematica) && at < text.size() && !is_session_; ++at) {
        const std::string_view rest = text.substr(at);
        is_quoted = is_quoted != (rest.starts_with(R"(""")") || rest.starts_with("'''"));
        is_session_ = !is_quoted && (at == 0 || text[at - 1] == '\n') &&
                      prompt_length(rest, language) > 0 && !rest.starts_with('.');
    }
    begin_line();
}

std::string_view Lexer::take(std::size_t length) {
    const std::string_view taken = text_.substr(0, length);
    text_.remove_prefix(taken.size());
    return taken;
}

// In a pasted session, a line without a prompt is output.
void Lexer::begin_line() {
    starts_line_ = true;
    const std::string_view line =
        is_session_ || has_prompts_ ? text_.substr(0, text_.find('\n')) : "";
    if (is_session_) {
        // Only Python has a prompt for the further lines of an input.
        const std::size_t prompt = prompt_length(line, language_);
        is_input_ =
            prompt > 0 || (is_input_ && !speaks(python) && !trim(line).empty() &&
                           !line.starts_with("Out[") && !(speaks(macaulay2) && line[0] != ' '));
        take(is_input_ ? prompt : line.size());
    } else if (line.starts_with('>') || (line.starts_with(". ") && speaks(singular))) {
        take(1);
    } else if (has_output_ && closers_.empty() && is_one_of(previous_, " ; : ") &&
               line.find(';') == std::string_view::npos && !trim(line).ends_with(':')) {
        take(line.size());
    }
    indent_ = skip_all(text_, 0, " \t");
}

bool Lexer::skip_block_comment(std::string_view opening, std::string_view closing) {
    if (!text_.starts_with(opening)) {
        return false;
    }
    for (std::size_t at = opening.size(), depth = 1; at < text_.size(); ++at) {
        const std::string_view rest = text_.substr(at);
        if (rest.starts_with(closing) && --depth == 0) {
            take(at + closing.size());
            return true;
        }
        depth += opening == "(*" && rest.starts_with(opening) ? 1 : 0;
    }
    source_.fail(text_, "this comment is not closed");
}

bool Lexer::skip_comment() {
    const bool opens_statement = starts_line_ && closers_.empty();
    bool to_line_end = (speaks(singular | magma) && text_.starts_with("//")) ||
                       (speaks(macaulay2) && text_.starts_with("--"));
    if (text_[0] == '#' && source_.is_foreign_comment(text_)) {
        const bool is_operator = text_[1] == '/' && speaks(python | macaulay2 | mathematica);
        to_line_end =
            !is_operator || (opens_statement && !(speaks(macaulay2) && text_.starts_with("#//")));
    } else if (text_[0] == '#' && speaks(singular)) {
        // In a procedure it is the list of further arguments.
        to_line_end =
            closers_.empty() || (text_.starts_with("# ") && word_length(text_.substr(2)) > 0);
    } else if (text_[0] == '#') {
        to_line_end = !speaks(macaulay2 | mathematica | magma) || opens_statement ||
                      ((starts_line_ || speaks(magma)) && text_.starts_with("# "));
    }
    if (to_line_end) {
        take(text_.find('\n'));
        return true;
    }
    return (speaks(singular | magma) && skip_block_comment("/*", "*/")) ||
           (speaks(macaulay2) && skip_block_comment("-*", "*-")) ||
           (speaks(maple | mathematica) && skip_block_comment("(*", "*)"));
}

bool Lexer::skip_blanks() {
    while (!text_.empty()) {
        const auto first = static_cast<unsigned char>(text_[0]);
        if (first == '\n') {
            take(1);
            begin_line();
        } else if (first == ' ' || first == '\t') {
            take(1);
        } else if (text_.starts_with("\\\n")) {
            take(2);
            const bool started = starts_line_;
            begin_line();
            starts_line_ = started;
        } else if ((first < ' ' || first > '~') &&
                   trim(text_.substr(0, 3)).data() != text_.data()) {
            take(static_cast<std::size_t>(trim(text_.substr(0, 3)).data() - text_.data()));
        } else if (!skip_comment()) {
            return true;
        }
    }
    return false;
}

// Singular's 2/3 and 2/3x2y are single tokens. As an exponent it would reject them, so there they
// are taken apart.
std::size_t Lexer::singular_number_length(std::size_t digits) const {
    if (previous_ == "^" || previous_ == "**") {
        return digits;
    }
    std::size_t length = digits;
    if (text_.substr(length).starts_with('/') && skip_all(text_, length + 1) > length + 1 &&
        !text_.substr(skip_all(text_, length + 1)).starts_with('.')) {
        length = skip_all(text_, length + 1);
    }
    const std::string_view word = text_.substr(length, word_length(text_.substr(length)));
    const bool is_indexed = text_.substr(length + word.size()).starts_with('(');
    return length + (!word.empty() && !is_indexed && is_monomial_(word) ? word.size() : 0);
}

std::size_t Lexer::number_length() const {
    const auto skip = [&](std::size_t at) {
        const bool has_digit = at < text_.size() && is_digit(text_[at]);
        at = has_digit ? skip_all(text_, at, speaks(python) ? "0123456789_" : "0123456789") : at;
        // These systems break long numbers over lines.
        while (has_digit && speaks(magma | with_free_names) &&
               text_.substr(at).starts_with("\\\n") && skip_all(text_, at + 2) > at + 2) {
            at = skip_all(text_, at + 2);
        }
        return at;
    };
    if (speaks(python | macaulay2 | magma) && text_.size() > 2 && text_[0] == '0' &&
        is_one_of(text_.substr(1, 1), " x X b B o O ")) {
        const char* const digits =
            text_[1] == 'x' || text_[1] == 'X' ? "_0123456789abcdefABCDEF" : "_0123456789";
        const std::size_t end = skip_all(text_, 2, digits + (speaks(python) ? 0 : 1));
        if (end > 2) {
            return end;
        }
    }
    std::size_t length = skip(0);
    const std::string_view point = text_.substr(length);
    // As in P.1, which is a ring's variable.
    const bool is_member = length == 0 && word_length(previous_) > 0 &&
                           previous_.data() + previous_.size() == text_.data();
    if (point.starts_with('.') && !point.starts_with("..") &&
        (length > 0 || (skip(1) > 1 && (!is_member || speaks(mathematica))))) {
        length = skip(length + 1);
    } else if (length > 0 && speaks(singular)) {
        return singular_number_length(length);
    }
    const std::string_view rest = text_.substr(length);
    const std::size_t mark = speaks(mathematica) ? (rest.starts_with("*^") ? 2 : 0)
                                                 : (is_one_of(rest.substr(0, 1), " e E ") ? 1 : 0);
    if (length > 0 && mark > 0) {
        const std::size_t digits =
            length + mark + (is_one_of(rest.substr(mark, 1), " + - ") ? 1 : 0);
        length = skip(digits) > digits ? skip(digits) : length;
    }
    return length;
}

std::size_t Lexer::name_length() const {
    const char mark = speaks(macaulay2) ? '\'' : (speaks(maple) ? '_' : '$');
    std::size_t length = 0;
    while (length < text_.size()) {
        const char c = text_[length];
        const bool continues = (length > 0 && (c == mark || is_digit(c))) ||
                               (c == '$' && speaks(mathematica)) || (c == '@' && speaks(singular));
        // Two bytes at a time, so that Macaulay2's name can end at an underscore.
        const std::size_t step =
            continues ? 1 : word_length(text_.substr(length, (c & 0x80) != 0 ? 2 : 1));
        if (step == 0 || (c == '_' && speaks(macaulay2))) {
            break;
        }
        length += step;
    }
    return length;
}

std::size_t Lexer::sign_length() const {
    if (closers_.ends_with('>') && text_[0] == '>') {
        return 1;
    }
    if (source_.is_foreign_comment(text_)) {
        return 2;
    }
    // Between two operands these are two signs, as in x--y.
    if (speaks(singular) && (text_.starts_with("++") || text_.starts_with("--"))) {
        return is_one_of(text_.substr(skip_all(text_, 2, " "), 1), " ; ) , ") ? 2 : 1;
    }
    if (speaks(maple) && (text_.starts_with("++") || text_.starts_with("--"))) {
        const std::string_view next = text_.substr(skip_all(text_, 2, " "));
        const bool follows_operand =
            !previous_.empty() && !is_one_of(previous_, " do then else if while to ") &&
            (word_length(previous_) > 0 || is_digit(previous_[0]) || is_one_of(previous_, " ) ] "));
        const bool is_word = word_length(next) > 0 && !is_one_of(next.substr(0, word_length(next)),
                                                                 " end od fi do then else ");
        const bool is_number = next.starts_with('(') || skip_all(next, 0) > 0;
        return !is_number && follows_operand != is_word ? 2 : 1;
    }
    for (const std::size_t length : {3, 2}) {
        if (length <= text_.size() && text_[1] != ' ' &&
            row_of(long_signs, language_, text_.substr(0, length)) != nullptr &&
            (!text_.starts_with(":-") || word_length(text_.substr(2)) > 0)) {
            return length;
        }
    }
    std::size_t length = 1;
    while (length < text_.size() && (text_[length] & 0xc0) == 0x80) {
        ++length;
    }
    return length;
}

std::optional<Node> Lexer::string() {
    std::size_t prefix = 0;
    if (speaks(python)) {
        prefix = std::min<std::size_t>(skip_all(text_.substr(0, 2), 0, "rRbBfFuU"), 2);
    }
    const std::string_view rest = text_.substr(prefix);
    std::string_view quote = rest.substr(0, 1);
    if (speaks(python) && (rest.starts_with(R"(""")") || rest.starts_with("'''"))) {
        quote = rest.substr(0, 3);
    } else if (speaks(macaulay2) && (rest.starts_with("///") || rest.starts_with("#//"))) {
        quote = "///";
    } else if (quote != "\"" && !(quote == "'" && speaks(python)) &&
               !(quote == "`" && speaks(maple))) {
        return std::nullopt;
    }
    for (std::size_t end = quote.size(); end < rest.size();
         end += rest[end] == '\\' && quote != "///" ? 2 : 1) {
        if (rest.substr(end).starts_with(quote) ||
            (quote == "///" && rest.substr(end).starts_with("#//"))) {
            take(prefix + end + quote.size());
            const std::string_view inside = rest.substr(quote.size(), end - quote.size());
            // Maple's `x` is the name x.
            return Node{quote == "`" && is_name(inside) ? Node::Kind::word : Node::Kind::string,
                        inside};
        }
    }
    source_.fail(text_, "this string is not closed");
}

Node Lexer::token() {
    if (const std::size_t length = number_length()) {
        return {Node::Kind::number, take(length)};
    }
    if (std::optional<Node> quoted = string()) {
        return std::move(*quoted);
    }
    if (const std::size_t length = name_length()) {
        const std::string_view rest = text_.substr(length);
        if (speaks(mathematica) && rest.starts_with("\\\n") && rest.size() > 2 &&
            (is_digit(rest[2]) || word_length(rest.substr(2)) > 0)) {
            source_.fail(text_, "this name goes on in the next line; write it in one");
        }
        return {Node::Kind::word, take(length)};
    }
    return {Node::Kind::sign, take(sign_length())};
}

Node Lexer::next_node() {
    if (is_one_of(text_.substr(0, 1), " ) ] } ")) {
        source_.fail(text_, std::string("unexpected '") + text_[0] + '\'');
    }
    Node node = token();
    previous_ = node.text;
    node.starts_line = std::exchange(starts_line_, false);
    // Magma compares with words, so its angle brackets are always brackets.
    const bool is_angle = node.is(".<") || (node.is("<") && speaks(magma));
    if (!is_angle && !node.is_in(" ( [ { ")) {
        return node;
    }
    if (closers_.size() == max_group_depth) {
        source_.fail(node.text, "the brackets of a script nest more than 200 deep");
    }
    node.kind = Node::Kind::group;
    closers_ += is_angle ? '>' : (node.is("(") ? ')' : (node.is("[") ? ']' : '}'));
    while (skip_blanks() && text_[0] != closers_.back()) {
        node.inside.push_back(next_node());
    }
    if (text_.empty()) {
        source_.fail(node.text, "this bracket is not closed");
    }
    closers_.pop_back();
    previous_ = take(1);
    starts_line_ = false;
    return node;
}

std::size_t find_any(Nodes nodes, std::string_view listed) {
    const auto found = std::ranges::find_if(nodes, [&](const Node& node) {
        return (node.is_word() || node.kind == Node::Kind::sign) && node.is_in(listed);
    });
    return static_cast<std::size_t>(found - nodes.begin());
}

std::vector<Nodes> split(Nodes nodes, std::string_view separators) {
    std::vector<Nodes> parts;
    while (!nodes.empty()) {
        const std::size_t end = find_any(nodes, separators);
        parts.push_back(nodes.first(std::max<std::size_t>(end, 1)));
        nodes = nodes.subspan(std::min(end + 1, nodes.size()));
    }
    return parts;
}

}  // namespace gbmod::detail::script
