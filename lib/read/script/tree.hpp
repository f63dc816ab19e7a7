// A script as statements, each a list of tokens and bracketed groups. No precedence is known here.
#pragma once

#include <span>
#include <vector>

#include "lib/read/script.hpp"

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
    [[nodiscard]] bool is_word() const { return kind == Kind::word; }
    [[nodiscard]] bool is_group() const { return kind == Kind::group; }
};

using Nodes = std::span<const Node>;

inline bool is_python(Language language) {
    return language == Language::sage || language == Language::sympy;
}

/// `text` is a part of the source. Prefixes such as `sympy.` and `Groebner:-` are dropped.
std::vector<std::vector<Node>> statements_of(const Source& source, std::string_view text,
                                             Language language);

/// At the words or signs that are listed, with blanks around each. An empty last part is dropped.
std::vector<Nodes> split(Nodes nodes, std::string_view separators = " , ");
/// The position of the first such, or the size.
std::size_t find_any(Nodes nodes, std::string_view listed);

}  // namespace gbmod::detail::script
