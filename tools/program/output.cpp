#include "output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <charconv>
#include <optional>
#include <utility>

#include <gbmod/error.hpp>

#include "files.hpp"

namespace gbmod::program {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished = nullptr;
std::atomic<bool> committing = false;

/// The number, if the path is such as /dev/fd/1.
std::optional<int> descriptor_named(const fs::path& path) {
    std::error_code ignored;
    const std::string last = path.filename();
    int number = 0;
    const auto [end, error] = std::from_chars(last.data(), last.data() + last.size(), number);
    return error == std::errc() && *end == '\0' &&
                   fs::equivalent(path.parent_path(), "/dev/fd", ignored)
               ? std::optional(number)
               : std::nullopt;
}

/// Where the links lead, whether or not anything is there.
fs::path followed(fs::path path) {
    std::error_code ignored;
    for (int links = 0; links < 40 && !descriptor_named(path) && fs::is_symlink(path, ignored);
         ++links) {
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return path;
}

bool write_all(int descriptor, const char* bytes, std::size_t count) {
    while (count > 0) {
        const ssize_t written = ::write(descriptor, bytes, count);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        bytes += std::max<ssize_t>(written, 0);
        count -= static_cast<std::size_t>(std::max<ssize_t>(written, 0));
    }
    return true;
}

}  // namespace

Output::Output(const std::string& path) : name_(path == "-" ? "" : path), target_(followed(name_)) {
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    // An open descriptor has a position and a mode of its own, such as appending.
    if (const std::optional<int> open = name_.empty() ? STDOUT_FILENO : descriptor_named(target_)) {
        descriptor_ = dup(*open);
    } else {
        open_file();
    }
    if (descriptor_ < 0) {
        fail();
    }
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

void Output::open_file() {
    struct stat old {};
    if (stat(name_.c_str(), &old) != 0) {
        if (errno == ENOENT) {
            open_temporary(target_.parent_path());
        }
        return;
    }
    if (!S_ISREG(old.st_mode)) {
        descriptor_ = open(name_.c_str(), O_WRONLY);
        return;
    }
    // The superuser could write it, but it was made read-only for a reason.
    errno = EACCES;
    if ((old.st_mode & 0222U) == 0 || (kept_ = open(name_.c_str(), O_WRONLY)) < 0) {
        return;
    }
    if (!open_temporary(target_.parent_path())) {
        std::error_code ignored;
        open_temporary(fs::temp_directory_path(ignored));
    } else if (old.st_nlink == 1 && fchown(descriptor_, old.st_uid, old.st_gid) == 0) {
        close(kept_);
        kept_ = -1;
    }
    if (descriptor_ >= 0) {
        fchmod(descriptor_, old.st_mode & (kept_ < 0 ? 07777U : 0600U));
    }
}

bool Output::make_part(const std::function<bool(const char*)>& make) {
    const std::string stem =
        target_.filename().string().substr(0, 200) + '.' + std::to_string(getpid());
    for (std::string mark; mark.empty() || errno == EEXIST; mark += '_') {
        temporary_ = (*folder_ / stem).string() + mark + ".part";
        if (make(temporary_.c_str())) {
            unfinished = temporary_.c_str();
            return true;
        }
    }
    return false;
}

bool Output::open_temporary(const fs::path& folder) {
    folder_ = folder.empty() ? "." : folder;
#ifdef O_TMPFILE
    descriptor_ = open(folder_->c_str(), O_TMPFILE | O_RDWR, 0666);
#endif
    if (descriptor_ < 0 && make_part([&](const char* path) {
            return (descriptor_ = open(path, O_RDWR | O_CREAT | O_EXCL, 0666)) >= 0;
        })) {
        abandon();
    }
    return descriptor_ >= 0;
}

// Where the file system cannot link a file without a name, it is copied.
bool Output::name_temporary() {
    const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
    if (make_part([&](const char* path) {
            return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
        })) {
        return true;
    }
    struct stat own {};
    int copy = -1;
    if (fstat(descriptor_, &own) != 0 || !make_part([&](const char* path) {
            return (copy = open(path, O_WRONLY | O_CREAT | O_EXCL, 0600)) >= 0;
        })) {
        return false;
    }
    // Both took on the first file, unless the file system has no owners or modes.
    [[maybe_unused]] const int owned = fchown(copy, own.st_uid, own.st_gid);
    fchmod(copy, own.st_mode & 07777U);
    const bool copied = copy_to(copy);
    return close(copy) == 0 && copied;
}

bool Output::copy_to(int target) {
    for (off_t at = 0;;) {
        const ssize_t count = pread(descriptor_, buffer_.data(), buffer_.size(), at);
        if (count <= 0 || !write_all(target, buffer_.data(), static_cast<std::size_t>(count))) {
            return count == 0;
        }
        at += count;
    }
}

Output::~Output() {
    abandon();
    for (const int descriptor : {descriptor_, kept_}) {
        if (descriptor >= 0) {
            close(descriptor);
        }
    }
}

int Output::sync() {
    if (error_ == 0 &&
        !write_all(descriptor_, pbase(), static_cast<std::size_t>(pptr() - pbase()))) {
        error_ = errno;
    }
    setp(buffer_.data(), buffer_.data() + buffer_.size());
    return error_ == 0 ? 0 : -1;
}

Output::int_type Output::overflow(int_type next) {
    return sync() != 0 ? traits_type::eof()
                       : (next == traits_type::eof() ? 0 : sputc(static_cast<char>(next)));
}

std::streamsize Output::xsputn(const char* bytes, std::streamsize count) {
    if (count < std::ssize(buffer_) / 2) {
        return std::streambuf::xsputn(bytes, count);
    }
    if (sync() == 0 && !write_all(descriptor_, bytes, static_cast<std::size_t>(count))) {
        error_ = errno;
    }
    return error_ == 0 ? count : 0;
}

// The room is reserved first, so that a full disk leaves the old content.
void Output::copy_into_target() {
    const off_t size = lseek(descriptor_, 0, SEEK_CUR);
    const off_t old_size = lseek(kept_, 0, SEEK_END);
    if (size > old_size && (error_ = posix_fallocate(kept_, old_size, size - old_size)) != 0) {
        [[maybe_unused]] const int restored = ftruncate(kept_, old_size);
        errno = error_;
        fail();
    }
    lseek(kept_, 0, SEEK_SET);
    if (!copy_to(kept_)) {
        const std::string cause = "cannot write " + name_ + ": " + last_error();
        if (!name_temporary()) {
            throw Error(cause);
        }
        unfinished = nullptr;
        throw Error(cause + "; the result is in " + temporary_);
    }
    if (ftruncate(kept_, size) != 0) {
        fail();
    }
}

void Output::commit() {
    if (sync() != 0) {
        errno = error_;
        fail();
    }
    committing = folder_.has_value();
    if (kept_ >= 0) {
        copy_into_target();
        return;
    }
    if ((folder_ && !name_temporary()) || close(std::exchange(descriptor_, -1)) != 0 ||
        (folder_ && rename(temporary_.c_str(), target_.c_str()) != 0)) {
        fail();
    }
    unfinished = nullptr;
}

void Output::abandon() {
    // It stays noted until it is gone, as another thread may end the process at any moment.
    if (const char* const path = unfinished) {
        unlink(path);
        unfinished = nullptr;
    }
}

bool Output::is_committing() {
    return committing;
}

void Output::fail() const {
    throw Error("cannot write " + (name_.empty() ? "the output" : name_) + ": " + last_error());
}

}  // namespace gbmod::program
