#include "files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <filesystem>
#include <iostream>

#include <gbmod/error.hpp>

namespace gbmod::program {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished = nullptr;

std::string last_error() {
    return std::generic_category().message(errno);
}

}  // namespace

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

Output::Output(const std::string& path) : name_(path == "-" ? "" : path) {
    if (name_.empty()) {
        return;
    }
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    // A device or a pipe cannot be replaced, and a link should go on pointing at the result.
    if (!fs::exists(status) || fs::is_regular_file(status)) {
        target_ = fs::exists(status) ? fs::canonical(path).string() : path;
        temporary_ = target_ + "." + std::to_string(getpid()) + ".part";
        unfinished = temporary_.c_str();
    }
    file_.open(temporary_.empty() ? path : temporary_, std::ios::binary);
    if (!file_) {
        unfinished = nullptr;
        fail();
    }
    if (fs::is_regular_file(status)) {
        fs::permissions(temporary_, status.permissions(), ignored);
    }
}

Output::~Output() {
    abandon();
}

std::ostream& Output::stream() {
    return name_.empty() ? std::cout : file_;
}

void Output::commit() {
    if (file_.is_open()) {
        file_.close();
    } else {
        std::cout.flush();
    }
    if (!stream() || (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0)) {
        fail();
    }
    unfinished = nullptr;
}

void Output::abandon() {
    if (const char* const path = unfinished.exchange(nullptr)) {
        unlink(path);
    }
}

void Output::fail() const {
    throw Error("cannot write " + (name_.empty() ? "the output" : name_) + ": " + last_error());
}

}  // namespace gbmod::program
