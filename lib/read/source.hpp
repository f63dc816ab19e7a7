#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <gbmod/error.hpp>

namespace gbmod::detail {

/// A text that was made from a source, piece by piece.
struct Translation {
    std::string text;
    /// Where each piece begins, and the part of the source that it stands for.
    std::vector<std::pair<std::size_t, std::string_view>> pieces;
};

/// An input text in UTF-8 with plain line ends, and the errors that point into it.
class Source {
public:
    /// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes of other encodings
    /// pass through, which is harmless in comments. Subscripts become plain digits, and other
    /// systems' comments begin with #.
    Source(std::string_view bytes, std::string name, NoteHandler note = {});
    /// Its errors and notes point into `origin`, which must outlive it.
    Source(Translation translation, const Source& origin)
        : text_(std::move(translation.text)),
          origin_(&origin),
          pieces_(std::move(translation.pieces)) {}
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source() = default;

    [[nodiscard]] std::string_view text() const { return text_; }

    /// Throws the ParseError for the start of `place`, a part of text().
    [[noreturn]] void fail(std::string_view place, const std::string& cause) const;

    /// Passes a doubt about `place` to the handler.
    void note(std::string_view place, const std::string& doubt) const;
    [[nodiscard]] bool has_subscripts() const { return has_subscripts_; }
    /// Whether `place` begins with a # that stands for the first character of `--` or `//`.
    [[nodiscard]] bool is_foreign_comment(std::string_view place) const;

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
    [[nodiscard]] std::string_view in_origin(std::string_view place) const;

    std::string text_;
    std::string name_;
    NoteHandler note_;
    bool has_subscripts_ = false;
    /// Ascending.
    std::vector<std::size_t> foreign_comments_;
    const Source* origin_ = nullptr;
    std::vector<std::pair<std::size_t, std::string_view>> pieces_;
};

}  // namespace gbmod::detail
