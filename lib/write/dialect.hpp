// How other systems spell names and polynomials.
#pragma once

#include <unordered_map>

#include <gbmod/text.hpp>

namespace gbmod::detail {

class Dialect {
public:
    /// `format` is neither text nor JSON.
    Dialect(const Ring& ring, Format format);

    /// A plain identifier of the target: the same name, unless that is special or impossible there.
    [[nodiscard]] const std::string& name(const std::string& original) const {
        return names_.at(original);
    }
    [[nodiscard]] std::vector<std::string> names(const std::vector<std::string>& originals) const;
    /// `stem`, or something like it that is no name of the ring in the target.
    [[nodiscard]] std::string fresh(std::string stem) const;

    /// Some whole terms of gbmod's text. If `listed`, commas separate them in place of signs.
    [[nodiscard]] std::string translate(std::string_view text, bool listed) const;

private:
    [[nodiscard]] std::string number(std::string_view top, std::string_view bottom) const;

    Format format_;
    std::unordered_map<std::string, std::string> names_;
    std::unordered_map<std::string, std::string> originals_;
};

/// The ideal as a script of the format's system. `status`, if not empty, goes into a comment.
void write_foreign(std::ostream& out, const Ideal& ideal, const std::string& status,
                   const WriteOptions& options);

}  // namespace gbmod::detail
