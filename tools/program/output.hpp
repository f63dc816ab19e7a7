#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace gbmod::program {

/// Standard output, a device, a pipe, or a file that appears whole or not at all. It is opened
/// before the work begins, so that a bad path costs nothing. Until it is whole the file has no
/// name, so that not even SIGKILL leaves a part of it.
///
/// From then on, what other libraries print on standard output goes to standard error.
class Output : private std::streambuf {
public:
    explicit Output(const std::string& path);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output() override;

    std::ostream& stream() { return stream_; }
    /// Throws Error if anything could not be written.
    void commit();

    /// Removes the unfinished file, if there is one. A signal handler may call it.
    static void abandon();
    /// Whether the result is being put in place, so that the process must not end now.
    static bool is_committing();

private:
    void open_file();
    bool open_temporary(const std::filesystem::path& folder);
    /// Creates what `make` is asked to, under a new name that ends in .part.
    bool make_part(const std::function<bool(const char*)>& make);
    bool name_temporary();
    bool copy_to(int target);
    void copy_into_target();
    int_type overflow(int_type next) override;
    std::streamsize xsputn(const char* bytes, std::streamsize count) override;
    int sync() override;
    [[noreturn]] void fail() const;

    std::string name_;
    std::filesystem::path target_;
    /// Where the unfinished file lies, if there is one.
    std::optional<std::filesystem::path> folder_;
    std::string temporary_;
    int descriptor_ = -1;
    /// The target, where a new file could not take its place with the same owner and links.
    int kept_ = -1;
    int error_ = 0;
    std::vector<char> buffer_ = std::vector<char>(1U << 16U);
    std::ostream stream_{this};
};

}  // namespace gbmod::program
