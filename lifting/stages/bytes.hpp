// Values as bytes, the same on every machine. Checkpoints depend on these encodings, so they must
// not change.
#pragma once

#include <string>
#include <string_view>

#include "modular/image/image.hpp"

namespace gbmod::detail {

/// 128 bits of XXH3.
std::string digest_of(std::string_view bytes);
std::string digest_of(const System& system);
std::string digest_of(const Layout& layout);

/// Little-endian words of 4 bytes, or of 8 for a prime that needs them.
std::string residue_bytes(const Image& image);
/// Nothing unless the length suits the layout.
std::optional<Image> image_from(std::string_view bytes, std::uint64_t prime,
                                std::shared_ptr<const Layout> layout);

class Packer {
public:
    /// In groups of 7 bits, the lowest first.
    Packer& number(std::uint64_t value);
    Packer& text(std::string_view value);
    Packer& monomials(const MonomialList& list);
    Packer& polynomial(const IntegerPolynomial& f);
    template <class Number>
    Packer& numbers(const std::vector<Number>& list) {
        number(list.size());
        for (const Number value : list) {
            number(static_cast<std::uint64_t>(value));
        }
        return *this;
    }

    std::string bytes;
};

/// Throws Error if the bytes run out.
class Unpacker {
public:
    explicit Unpacker(std::string_view bytes) : rest_(bytes) {}

    std::uint64_t number();
    std::string_view text();
    MonomialList monomials();
    IntegerPolynomial polynomial();
    template <class Number>
    std::vector<Number> numbers() {
        std::vector<Number> list;
        for (std::uint64_t count = number(); count > 0; --count) {
            list.push_back(static_cast<Number>(number()));
        }
        return list;
    }

private:
    std::string_view take(std::size_t count);

    std::string_view rest_;
};

}  // namespace gbmod::detail
