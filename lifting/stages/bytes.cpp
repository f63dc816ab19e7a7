#include "lifting/stages/bytes.hpp"

#include <xxhash.h>

#include <cstring>

#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

std::size_t word_size(std::uint64_t prime) {
    return prime >> 32U == 0 ? 4 : 8;
}

}  // namespace

std::string digest_of(std::string_view bytes) {
    XXH128_canonical_t digest;
    XXH128_canonicalFromHash(&digest, XXH3_128bits(bytes.data(), bytes.size()));
    return {std::begin(digest.digest), std::end(digest.digest)};
}

std::string digest_of(const System& system) {
    std::string parts;
    for (const IntegerPolynomial& f : system) {
        parts += digest_of(Packer().polynomial(f).bytes);
    }
    return digest_of(parts);
}

std::string digest_of(const Layout& layout) {
    std::string parts;
    for (const MonomialList& monomials : layout) {
        parts += digest_of(Packer().monomials(monomials).bytes);
    }
    return digest_of(parts);
}

std::string residue_bytes(const Image& image) {
    const std::size_t size = word_size(image.prime);
    std::string bytes(size * image.residues.size(), '\0');
    auto out = bytes.begin();
    for (const std::uint64_t value : image.residues) {
        for (std::size_t k = 0; k < size; ++k) {
            *out++ = static_cast<char>(value >> (8 * k));
        }
    }
    return bytes;
}

std::optional<Image> image_from(std::string_view bytes, std::uint64_t prime,
                                std::shared_ptr<const Layout> layout) {
    const std::size_t size = word_size(prime);
    Image image{prime, std::move(layout), {}};
    if (bytes.size() != size * count_terms(*image.layout)) {
        return std::nullopt;
    }
    image.residues.resize(bytes.size() / size);
    const auto* in = bytes.begin();
    for (std::uint64_t& value : image.residues) {
        for (std::size_t k = 0; k < size; ++k) {
            value |= std::uint64_t{static_cast<unsigned char>(*in++)} << (8 * k);
        }
    }
    return image;
}

Packer& Packer::number(std::uint64_t value) {
    for (; value >= 128; value >>= 7U) {
        bytes += static_cast<char>(value | 128U);
    }
    bytes += static_cast<char>(value);
    return *this;
}

Packer& Packer::text(std::string_view value) {
    number(value.size()).bytes += value;
    return *this;
}

Packer& Packer::monomials(const MonomialList& list) {
    number(list.width()).number(list.size());
    for (std::size_t i = 0; i < list.size(); ++i) {
        if (std::accumulate(list[i].begin(), list[i].end(), Exponent{}, std::bit_or<>()) < 128) {
            bytes.resize(bytes.size() + list.width());
            std::ranges::copy(list[i], bytes.end() - static_cast<std::ptrdiff_t>(list.width()));
            continue;
        }
        for (const Exponent exponent : list[i]) {
            number(exponent);
        }
    }
    return *this;
}

Packer& Packer::polynomial(const IntegerPolynomial& f) {
    monomials(f.monomials);
    // GMP moves whole words many times faster than bytes.
    std::vector<std::uint64_t> words;
    for (const mpz_class& c : f.coefficients) {
        words.assign(bits(c) / 64 + 1, 0);
        mpz_export(words.data(), nullptr, -1, 8, -1, 0, c.get_mpz_t());
        number(sgn(c) < 0 ? 1 : 0)
            .text({reinterpret_cast<const char*>(words.data()), (bits(c) + 7) / 8});
    }
    return *this;
}

std::string_view Unpacker::take(std::size_t count) {
    if (count > rest_.size()) {
        throw Error("a message between workers ends too early");
    }
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
}

std::uint64_t Unpacker::number() {
    std::uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const auto byte = static_cast<unsigned char>(take(1)[0]);
        value |= std::uint64_t{byte & 127U} << (shift % 64);
        if (byte < 128) {
            return value;
        }
    }
}

std::string_view Unpacker::text() {
    return take(number());
}

MonomialList Unpacker::monomials() {
    std::vector<Exponent> m(number());
    MonomialList list(m.size());
    for (std::uint64_t count = number(); count > 0; --count) {
        std::ranges::generate(m, [&] { return static_cast<Exponent>(number()); });
        list.push_back(m);
    }
    return list;
}

IntegerPolynomial Unpacker::polynomial() {
    IntegerPolynomial f;
    f.monomials = monomials();
    f.coefficients.resize(f.monomials.size());
    std::vector<std::uint64_t> words;
    for (mpz_class& c : f.coefficients) {
        const bool is_negative = number() != 0;
        const std::string_view magnitude = text();
        words.assign(magnitude.size() / 8 + 1, 0);
        std::memcpy(words.data(), magnitude.data(), magnitude.size());
        mpz_import(c.get_mpz_t(), words.size(), -1, 8, -1, 0, words.data());
        if (is_negative) {
            c = -c;
        }
    }
    return f;
}

}  // namespace gbmod::detail
