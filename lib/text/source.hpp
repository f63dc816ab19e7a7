#pragma once

#include <string>
#include <string_view>

#include <gbmod/error.hpp>

namespace gbmod::detail {

/// An input text in UTF-8 with plain line ends, and the errors that point into it.
class Source {
public:
    /// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes of other encodings
    /// pass through, which is harmless in comments.
    Source(std::string_view bytes, std::string name);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source() = default;

    [[nodiscard]] std::string_view text() const { return text_; }

    /// Throws the ParseError for the start of `place`, a part of text().
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const;

    /// Calls `action`, and pins an InputError from it to `place`.
    template <class Action>
    auto at(std::string_view place, Action action) const {
        try {
            return action();
        } catch (const ParseError&) {
            throw;
        } catch (const InputError& error) {
            fail(place, error.what());
        }
    }

private:
    std::string text_;
    std::string name_;
};

}  // namespace gbmod::detail
