// Other systems' scripts, translated into gbmod's format. Declarations are read, and nothing is
// run.
#pragma once

#include <optional>

#include "lib/read/source.hpp"

namespace gbmod::detail {

enum class Language { singular, macaulay2, magma, sage, sympy, maple, mathematica };

/// By its content.
std::optional<Language> language_of(const Source& source);

/// Throws ParseError for a statement that could change the system and is not understood.
Translation translate_script(const Source& source, Language language);

}  // namespace gbmod::detail
