// What code can change, as far as its tokens show. This lets loops, conditions and procedures be
// passed over without being followed: only the names that they may assign lose their values.
#pragma once

#include "lib/read/script/lexer.hpp"

namespace gbmod::detail::script {

struct Effects {
    using Places = std::vector<std::string_view>;

    /// Names that may get another value, or indexed names under them.
    Places assigned;
    /// The same for the counters of loops.
    Places counters;
    /// Names of Python's lists that may change in place.
    Places mutated;
    /// Those of a procedure, and the other names that can stand for a list from outside.
    Places parameters;
    Places mentioned;
    /// Those mentions that can give a list another name, as an index or a loop over it cannot.
    Places handed;
    /// All the names that get a value in the code, local or not.
    Places bound;
    Nodes code;
    /// A word whose effects no token shows, such as `execute`.
    std::string_view upset;
    /// A word that would end the script.
    std::string_view ending;
};

/// For the body of a procedure, the local names are left out.
Effects effects_of(Nodes nodes, Language language, bool is_procedure);

/// Whether the function reads a file of code.
bool loads_code(std::string_view word, Language language);
/// Whether the function can change the meaning of any later statement.
bool upsets(std::string_view word, Language language);
/// Whether Mathematica's function assigns to an argument, or clears it.
bool assigns(std::string_view word, Language language);
/// Whether Python's function or method changes a list in place.
bool mutates(std::string_view word);
bool ends_script(std::string_view word, Language language);
bool is_singular_type(std::string_view word);

}  // namespace gbmod::detail::script
