#pragma once

#include <gbmod/text.hpp>

namespace gbmod::detail {

void write_json(std::ostream& out, const Basis& basis, const WriteOptions& options);

}  // namespace gbmod::detail
