// A script as tokens and bracketed groups, one statement at a time: what follows the script's end
// need not be code. No precedence is known here.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lib/read/script/language.hpp"

namespace gbmod::detail::script {

struct Node {
    enum class Kind { word, number, string, sign, group };

    Kind kind;
    /// Of a group, its opening bracket; of a string, what is inside the quotes.
    std::string_view text;
    bool starts_line = false;
    std::vector<Node> inside{};

    [[nodiscard]] bool is(std::string_view spelling) const {
        return kind != Kind::string && text == spelling;
    }
    [[nodiscard]] bool is_in(std::string_view list) const {
        return kind != Kind::string && is_one_of(text, list);
    }
    [[nodiscard]] bool is_word() const { return kind == Kind::word; }
    [[nodiscard]] bool is_group() const { return kind == Kind::group; }
};

using Nodes = std::span<const Node>;

/// The position of the first word or sign that is listed, or the size.
std::size_t find_any(Nodes nodes, std::string_view listed);
/// At the words or signs that are listed. An empty last part is dropped, and another empty part
/// keeps its separator, at which it is then refused.
std::vector<Nodes> split(Nodes nodes, std::string_view separators = " , ");

class Lexer {
public:
    /// Whether a word is such as Singular's x2y, and so one token with a number before it.
    using MonomialTest = std::function<bool(std::string_view)>;

    /// `text` is a part of the source.
    Lexer(const Source& source, std::string_view text, Language language, MonomialTest is_monomial);

    /// Without its terminator, and with the whole body of a loop, a condition or a procedure. It is
    /// empty at the end of the text. In blocks.cpp.
    std::vector<Node> next_statement();

private:
    [[nodiscard]] bool speaks(Language set) const { return is_among(language_, set); }

    // In lexer.cpp.
    std::string_view take(std::size_t length);
    void begin_line();
    bool skip_block_comment(std::string_view opening, std::string_view closing);
    bool skip_comment();
    /// Returns whether anything follows.
    bool skip_blanks();
    [[nodiscard]] std::size_t number_length() const;
    [[nodiscard]] std::size_t singular_number_length(std::size_t digits) const;
    [[nodiscard]] std::size_t name_length() const;
    [[nodiscard]] std::size_t sign_length() const;
    std::optional<Node> string();
    Node token();
    Node next_node();

    // In blocks.cpp.
    [[nodiscard]] bool ends_before_next(Nodes statement, std::size_t indent) const;
    [[nodiscard]] int nesting_of(Nodes statement) const;

    const Source& source_;
    std::string_view text_;
    Language language_;
    MonomialTest is_monomial_;
    bool is_session_ = false;
    bool is_input_ = false;
    /// Whether the text begins with the prompt >, and whether it has more of them.
    bool has_prompts_ = false;
    bool has_output_ = false;
    bool starts_line_ = true;
    /// Of the current line.
    std::size_t indent_ = 0;
    /// The brackets that must close the open groups.
    std::string closers_;
    std::string_view previous_;
};

}  // namespace gbmod::detail::script
