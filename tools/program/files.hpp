#pragma once

#include <string>

namespace gbmod::program {

/// The bytes of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path);

/// What errno says.
std::string last_error();

}  // namespace gbmod::program
