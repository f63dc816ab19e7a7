// The system in another system's script. Assignments are followed, and nothing is run.
#pragma once

#include <functional>
#include <optional>

#include "lib/read/expression.hpp"
#include "lib/read/script/language.hpp"

namespace gbmod::detail {

struct ScriptSystem {
    /// The ring as gbmod's header lines, and then a list of the names that occur.
    Translation outline;
    /// The equations and conditions, in a scope of that ring. The flag is that of ParseOptions.
    std::function<std::vector<Relation>(Scope& scope, bool multiply_denominators)> relations;
};

/// Throws ParseError if the system depends on anything that is not understood. The source must
/// outlive the result.
ScriptSystem read_script(const Source& source, script::Guess guess);

}  // namespace gbmod::detail
