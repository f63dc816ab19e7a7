#pragma once

#include "lifting/stages/bytes.hpp"
#include "lifting/stages/recipe.hpp"

namespace gbmod::detail {

/// For another process of the same release.
void pack(Packer& out, const Recipe& recipe);
Recipe unpack_recipe(Unpacker& in);

/// What a checkpoint calls the images: by their input, the shape of the result, and what else
/// decides it. The route does not, so a resumed run may take another.
std::string task_key(const System& input, const Recipe& recipe, const Layout& result);

}  // namespace gbmod::detail
