#pragma once

#include <gbmod/verify.hpp>

namespace gbmod::detail {

void write_json(std::ostream& out, const Basis& basis, const WriteOptions& options);
void write_json(std::ostream& out, const Verdict& verdict, const WriteOptions& options);

}  // namespace gbmod::detail
