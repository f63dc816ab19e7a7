#include "files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include <gbmod/error.hpp>

namespace gbmod::program {

std::string last_error() {
    return std::generic_category().message(errno);
}

std::string read_file(const std::string& path) {
    const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY);
    std::string bytes;
    std::array<char, 1U << 16U> buffer{};
    ssize_t count = descriptor < 0 ? -1 : 0;
    while (descriptor >= 0 && (count = read(descriptor, buffer.data(), buffer.size())) > 0) {
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
    }
    const std::string cause = last_error();
    if (descriptor >= 0) {
        close(descriptor);
    }
    if (count < 0) {
        throw InputError("cannot read " + path + ": " + cause);
    }
    return bytes;
}

}  // namespace gbmod::program
