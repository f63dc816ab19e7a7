#pragma once

#include <fstream>
#include <string>

namespace gbmod::program {

/// The bytes of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path);

/// Standard output, or a file that appears whole or not at all. It is opened before the work
/// begins, so that a bad path costs nothing.
class Output {
public:
    explicit Output(const std::string& path);
    Output(const Output&) = delete;
    Output& operator=(const Output&) = delete;
    ~Output();

    std::ostream& stream();
    /// Throws Error if anything could not be written.
    void commit();

    /// Removes the unfinished file, if there is one. A signal handler may call it.
    static void abandon();

private:
    [[noreturn]] void fail() const;

    std::string name_;
    std::string target_;
    std::string temporary_;
    std::ofstream file_;
};

}  // namespace gbmod::program
