#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>

namespace gbmod {

/// Takes a remark for the user: something was doubtful or went wrong, and the work goes on.
using NoteHandler = std::function<void(const std::string&)>;

/// The base of every exception that gbmod throws, apart from std::bad_alloc.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The request is malformed, makes no sense, or passes a documented limit.
class InputError : public Error {
public:
    using Error::Error;
};

/// An error in a text. what() is `SOURCE:LINE:COLUMN: cause`, then the line and a caret.
class ParseError : public InputError {
public:
    ParseError(const std::string& message, std::size_t line, std::size_t column)
        : InputError(message), line_(line), column_(column) {}

    /// Counted from 1.
    [[nodiscard]] std::size_t line() const { return line_; }
    /// Counted from 1, in characters.
    [[nodiscard]] std::size_t column() const { return column_; }

private:
    std::size_t line_;
    std::size_t column_;
};

/// The computation's stop token was triggered. The engine remains usable.
class Cancelled : public Error {
public:
    Cancelled() : Error("the computation was cancelled") {}
};

}  // namespace gbmod
