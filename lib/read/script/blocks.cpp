// Where a statement ends. A loop, a condition or a procedure is one statement with its body.
#include "lib/read/script/lexer.hpp"

#include "lib/polynomial/names.hpp"
#include "lib/read/tokens.hpp"

namespace gbmod::detail::script {
namespace {

using enum Language;

bool opens_python_block(Nodes statement) {
    return !statement.empty() &&
           statement[0].is_in(" for while if elif else def class try except finally with async ");
}

/// The body of `if __name__ == "__main__":` is always run.
bool is_main_guard(Nodes statement) {
    return statement.size() == 5 && statement[0].is("if") && statement[1].is("__name__") &&
           statement[2].is("==") && statement[3].text == "__main__" && statement[4].is(":");
}

}  // namespace

// What the last word adds to the depth of Maple's and Magma's blocks.
int Lexer::nesting_of(Nodes statement) const {
    const Node& word = statement.back();
    if (!speaks(maple | magma) || !word.is_word() ||
        (statement.size() > 1 && statement.end()[-2].is("end"))) {
        return 0;
    }
    if (word.is_in(speaks(maple) ? " end od fi until " : " end until ")) {
        return -1;
    }
    const bool opens = word.is_in(speaks(maple) ? " do if proc module try use "
                                                : " for while if function procedure try repeat ") ||
                       (speaks(magma) && word.is("case") && !text_.starts_with('<'));
    return opens ? 1 : 0;
}

bool Lexer::ends_before_next(Nodes statement, std::size_t indent) const {
    const Node& last = statement.back();
    const std::string_view next = text_.substr(0, word_length(text_));
    if (speaks(singular)) {
        return last.is("{") && !is_one_of(next, " else example ");
    }
    if (!starts_line_) {
        return false;
    }
    if (speaks(python) && opens_python_block(statement)) {
        return indent_ <= indent;
    }
    if (speaks(maple | magma)) {
        // A terminator is easily forgotten before an assignment.
        return last.kind != Node::Kind::sign && !next.empty() &&
               trim(text_.substr(next.size(), 8)).starts_with(":=");
    }
    if (last.kind == Node::Kind::sign) {
        return last.is_in(speaks(python) ? " : , ? " : " ! _* ^* % ") || statement[0].is("from") ||
               (speaks(mathematica) && last.is_in(" & ++ -- ' ` . "));
    }
    return !(speaks(macaulay2) && last.is_in(" do list then else and or from to in when if "));
}

std::vector<Node> Lexer::next_statement() {
    std::vector<Node> statement;
    std::size_t indent = 0;
    for (int depth = 0; skip_blanks();) {
        if (statement.empty()) {
            indent = indent_;
        } else if (depth <= 0 && ends_before_next(statement, indent)) {
            break;
        }
        Node node = next_node();
        if (depth <= 0 && (node.is(";") || (speaks(maple) && node.is(":"))) &&
            !(speaks(python) && opens_python_block(statement))) {
            if (statement.empty()) {
                continue;
            }
            break;
        }
        statement.push_back(std::move(node));
        depth += nesting_of(statement);
        if (speaks(python) && is_main_guard(statement)) {
            statement.clear();
        } else if (statement.size() == 1 &&
                   ((speaks(macaulay2) && statement[0].is("end")) ||
                    (speaks(maple) && statement[0].is_in(" quit done stop ")))) {
            break;
        }
    }
    return statement;
}

}  // namespace gbmod::detail::script
