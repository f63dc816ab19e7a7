#include "lib/read/script/tree.hpp"

#include <algorithm>
#include <utility>

#include "lib/polynomial/names.hpp"

namespace gbmod::detail::script {
namespace {

constexpr unsigned max_group_depth = 200;

class Lexer {
public:
    Lexer(const Source& source, std::string_view text, Language language)
        : source_(source), text_(text), language_(language) {
        const std::string lines = '\n' + std::string(text);
        is_session_ = is_python(language) && (lines.find("\nsage:") != std::string::npos ||
                                              lines.find("\n>>>") != std::string::npos);
        has_prompts_ =
            text.substr(std::min(text.find_first_not_of(" \n"), text.size())).starts_with('>');
        begin_line();
    }

    std::vector<Node> group(std::string_view opening, unsigned depth) {
        constexpr std::string_view openers = "([{";
        constexpr std::string_view closers = ")]}";
        std::vector<Node> nodes;
        while (skip_blanks()) {
            if (const std::size_t kind = closers.find(text_[0]); kind != std::string_view::npos) {
                if (opening != openers.substr(kind, 1)) {
                    source_.fail(text_, std::string("unexpected '") + text_[0] + '\'');
                }
                take(1);
                starts_line_ = false;
                return nodes;
            }
            Node node = token();
            node.starts_line = std::exchange(starts_line_, false);
            if (node.kind == Node::Kind::sign &&
                openers.find(node.text) != std::string_view::npos) {
                if (depth == max_group_depth) {
                    source_.fail(node.text, "the brackets of a script nest more than 200 deep");
                }
                node.kind = Node::Kind::group;
                node.inside = group(node.text, depth + 1);
            }
            append(nodes, std::move(node));
        }
        if (!opening.empty()) {
            source_.fail(opening, "this bracket is not closed");
        }
        return nodes;
    }

private:
    [[nodiscard]] bool speaks(std::initializer_list<Language> languages) const {
        return std::ranges::count(languages, language_) > 0;
    }

    std::string_view take(std::size_t length) {
        const std::string_view taken = text_.substr(0, length);
        text_.remove_prefix(taken.size());
        return taken;
    }

    void append(std::vector<Node>& nodes, Node node) const {
        const std::size_t n = nodes.size();
        const bool in_module = n > 1 && node.is_word() && nodes[n - 2].is_word() &&
                               (nodes[n - 1].is(":-") || nodes[n - 1].is(".")) &&
                               is_listed(" sympy sp sym sy Groebner ", nodes[n - 2].text);
        if (in_module) {
            nodes.pop_back();
            nodes.back().text = node.text;
        } else if (language_ == Language::maple && n > 0 && nodes.back().is("Groebner") &&
                   node.is("[") && node.inside.size() == 1 && node.inside[0].is_word()) {
            nodes.back().text = node.inside[0].text;
        } else {
            nodes.push_back(std::move(node));
        }
    }

    /// In a pasted session, a line without a prompt is output.
    void begin_line() {
        starts_line_ = true;
        if (is_session_) {
            const std::string_view prompt = text_.substr(0, text_.find_first_of(" \n"));
            take(is_listed(" sage: >>> ....: ... ", prompt) ? prompt.size() : text_.find('\n'));
        } else if (has_prompts_ && text_.starts_with('>')) {
            take(1);
        }
    }

    bool skip_comment(std::string_view opening, std::string_view closing) {
        if (!text_.starts_with(opening)) {
            return false;
        }
        const std::size_t end = text_.find(closing, opening.size());
        if (end == std::string_view::npos && closing != "\n") {
            source_.fail(text_, "this comment is not closed");
        }
        take(closing == "\n" ? end : end + closing.size());
        return true;
    }

    bool skip_comment() {
        using enum Language;
        // Source has made # the first character of the plainest comments of any language.
        const bool hash_is_operator = speaks({macaulay2, mathematica}) && !starts_line_ &&
                                      !text_.starts_with("#-") && !text_.starts_with("#/");
        return (!hash_is_operator && skip_comment("#", "\n")) ||
               (speaks({singular, magma}) &&
                (skip_comment("//", "\n") || skip_comment("/*", "*/"))) ||
               (speaks({macaulay2}) && (skip_comment("--", "\n") || skip_comment("-*", "*-"))) ||
               (speaks({maple, mathematica}) && skip_comment("(*", "*)")) ||
               (is_python(language_) && skip_comment(R"(""")", R"(""")"));
    }

    bool skip_blanks() {
        while (!text_.empty()) {
            if (text_[0] == '\n') {
                take(1);
                begin_line();
            } else if (text_[0] == ' ' || text_[0] == '\t') {
                take(1);
            } else if (text_.starts_with("\\\n") || text_.starts_with("\u00a0")) {
                take(2);
            } else if (!skip_comment()) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] std::size_t number_length() const {
        const auto skip = [&](std::size_t at, const char* digits = "0123456789") {
            return std::min(text_.find_first_not_of(digits, at), text_.size());
        };
        if (is_python(language_) && text_.starts_with("0x") && skip(2, "0123456789abcdef") > 2) {
            return skip(2, "0123456789abcdef");
        }
        std::size_t length = skip(0);
        if (text_.substr(length).starts_with('.') && !text_.substr(length).starts_with("..") &&
            (length > 0 || (skip(1) > 1 && !follows_word_))) {
            length = skip(length + 1);
        }
        const std::string_view rest = text_.substr(length);
        if (length > 0 && rest.size() > 1 && (rest[0] == 'e' || rest[0] == 'E') &&
            language_ != Language::mathematica &&
            (language_ != Language::singular || length > skip(0))) {
            const std::size_t digits = length + (rest[1] == '-' || rest[1] == '+' ? 2 : 1);
            length = skip(digits) > digits ? skip(digits) : length;
        }
        return length;
    }

    Node token() {
        const std::size_t digits = number_length();
        std::size_t length = word_length(text_);
        follows_word_ = length > 0;
        if (digits > 0) {
            return {Node::Kind::number, take(digits)};
        }
        if (length > 0) {
            const char mark = speaks({Language::macaulay2}) ? '\'' : '$';
            while (length < text_.size() && (text_[length] == mark || is_digit(text_[length]))) {
                ++length;
                length += word_length(text_.substr(length));
            }
            return {Node::Kind::word, take(length)};
        }
        if (text_[0] == '"' || (text_[0] == '\'' && is_python(language_))) {
            const std::size_t end = text_.find(text_[0], 1);
            if (end == std::string_view::npos) {
                source_.fail(text_, "this string is not closed");
            }
            return {Node::Kind::string, take(end + 1).substr(1, end - 1)};
        }
        const bool pair = is_listed(" := == != <= >= <> ** -> => && || .. += -= *= /= /. // ",
                                    text_.substr(0, 2)) ||
                          (text_.starts_with(":-") && word_length(text_.substr(2)) > 0);
        for (length = pair ? 2 : 1; length < text_.size() && (text_[length] & 0xc0) == 0x80;) {
            ++length;
        }
        return {Node::Kind::sign, take(length)};
    }

    const Source& source_;
    std::string_view text_;
    Language language_;
    bool is_session_ = false;
    bool has_prompts_ = false;
    bool starts_line_ = true;
    bool follows_word_ = false;
};

}  // namespace

std::vector<std::vector<Node>> statements_of(const Source& source, std::string_view text,
                                             Language language) {
    const bool ends_at_lines =
        is_python(language) || language == Language::macaulay2 || language == Language::mathematica;
    std::vector<Node> nodes = Lexer(source, text, language).group({}, 0);
    std::vector<std::vector<Node>> statements(1);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const std::vector<Node>& last = statements.back();
        const bool ends = nodes[i].is(";") || (language == Language::maple && nodes[i].is(":"));
        const bool is_whole = !last.empty() && (last.back().kind != Node::Kind::sign ||
                                                last.back().is(":") || last[0].is("from"));
        if (ends || (nodes[i].starts_line && is_whole &&
                     (ends_at_lines || (i + 1 < nodes.size() && nodes[i + 1].is(":="))))) {
            statements.emplace_back();
        }
        if (!ends) {
            statements.back().push_back(std::move(nodes[i]));
        }
    }
    std::erase_if(statements, [](const std::vector<Node>& statement) { return statement.empty(); });
    return statements;
}

std::size_t find_any(Nodes nodes, std::string_view listed) {
    const auto found = std::ranges::find_if(nodes, [&](const Node& node) {
        return (node.is_word() || node.kind == Node::Kind::sign) && is_listed(listed, node.text);
    });
    return static_cast<std::size_t>(found - nodes.begin());
}

std::vector<Nodes> split(Nodes nodes, std::string_view separators) {
    std::vector<Nodes> parts;
    while (!nodes.empty()) {
        const std::size_t end = find_any(nodes, separators);
        // An empty part keeps its separator, at which it is then refused.
        parts.push_back(nodes.first(std::max<std::size_t>(end, 1)));
        nodes = nodes.subspan(std::min(end + 1, nodes.size()));
    }
    return parts;
}

}  // namespace gbmod::detail::script
