#pragma once

#include <string>
#include <string_view>

#include <gbmod/error.hpp>

namespace gbmod::detail {

/// An input text in UTF-8 with plain line ends, and the errors that point into it.
class Source {
public:
    /// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes of other encodings
    /// pass through, which is harmless in comments. Subscripts become plain digits, and other
    /// systems' comments begin with #.
    Source(std::string_view bytes, std::string name, NoteHandler note = {});
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source() = default;

    [[nodiscard]] std::string_view text() const { return text_; }

    /// Throws the ParseError for the start of `place`, a part of text().
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const;

    /// Passes a doubt about `place` to the handler.
    void note(std::string_view place, const std::string& doubt) const;
    [[nodiscard]] bool has_subscripts() const { return has_subscripts_; }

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
    struct Position {
        std::size_t line;
        std::size_t column;
        /// The line up to there.
        std::string_view before;
    };

    [[nodiscard]] Position position_of(std::string_view place) const;

    std::string text_;
    std::string name_;
    NoteHandler note_;
    bool has_subscripts_ = false;
};

}  // namespace gbmod::detail
