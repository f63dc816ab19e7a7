// Expressions as trees, by each language's own precedence.
#pragma once

#include "lib/read/script/lexer.hpp"

namespace gbmod::detail::script {

struct Syntax {
    enum class Kind {
        name,
        number,
        string,
        /// One expression in parentheses.
        enclosed,
        /// The text is its bracket, or a comma.
        list,
        /// Expressions with semicolons between them.
        steps,
        /// Operands that are combined from the left, each by its joint. A long sum is one such
        /// node, so that the tree stays low.
        chain,
        /// The same for relations.
        comparison,
        /// The text is the sign.
        binary,
        prefix,
        postfix,
        /// The first part is what is called or indexed, and the text is the bracket.
        call,
        index,
        /// The text is the member's name.
        member,
        /// Code that is not followed, of which only the effects count. The text is the reason.
        opaque,
        /// The same, but it has no effect until it is called.
        procedure,
    };

    Kind kind;
    std::string_view text;
    std::vector<Syntax> parts{};
    /// In a chain or a comparison, the sign before it. It is empty in an implicit product.
    std::string_view joint{};
    /// Of what is opaque or a procedure.
    Nodes nodes{};
    unsigned height = 0;
    /// Whether brackets, commas or the statement's ends enclose it.
    bool is_whole = false;

    [[nodiscard]] bool is(Kind wanted, std::string_view spelling) const {
        return kind == wanted && text == spelling;
    }
    /// Where it begins.
    [[nodiscard]] std::string_view place() const;
};

/// Whether Python's expression cannot be a list that was there before.
bool makes_new_list(const Syntax& tree);

/// The usual spelling of a sign that has several.
std::string_view plain_sign(std::string_view sign);

/// Of one or more nodes. What has no tree here is opaque, and is an error only if it is needed.
Syntax parse(const Source& source, Nodes nodes, Language language);

}  // namespace gbmod::detail::script
