#include "lib/write/spelling.hpp"

#include <fmt/format.h>

#include <cstring>
#include <utility>

namespace gbmod::detail {
namespace {

/// Up to this many limbs, dividing by 10^19 over and over beats GMP's conversion.
constexpr std::size_t short_number = 32;

/// Exactly 19 digits, two at a time.
void put_digits(char* out, std::uint64_t value) {
    static constexpr auto pairs = [] {
        std::array<char, 200> table{};
        for (std::size_t i = 0; i < 100; ++i) {
            table[2 * i] = static_cast<char>('0' + i / 10);
            table[2 * i + 1] = static_cast<char>('0' + i % 10);
        }
        return table;
    }();
    const auto put_eight = [](char* at, std::uint32_t part) {
        for (const std::uint32_t four : {part / 10'000, part % 10'000}) {
            std::memcpy(at, &pairs[2 * (four / 100)], 2);
            std::memcpy(at + 2, &pairs[2 * (four % 100)], 2);
            at += 4;
        }
    };
    const std::uint64_t high = value / 100'000'000;
    const std::uint64_t top = high / 100'000'000;
    out[0] = static_cast<char>('0' + top / 100);
    std::memcpy(out + 1, &pairs[2 * (top % 100)], 2);
    put_eight(out + 3, static_cast<std::uint32_t>(high % 100'000'000));
    put_eight(out + 11, static_cast<std::uint32_t>(value % 100'000'000));
}

void append_short(std::string& text, const mpz_class& n) {
    std::array<mp_limb_t, short_number> limbs;
    std::array<char, 20 * short_number + 20> digits;
    auto size = static_cast<mp_size_t>(mpz_size(n.get_mpz_t()));
    limbs[0] = 0;
    std::copy_n(n.get_mpz_t()->_mp_d, size, limbs.begin());
    char* start = digits.end();
    for (; size > 1; size -= limbs[size - 1] == 0 ? 1 : 0) {
        put_digits(start -= 19,
                   mpn_divrem_1(limbs.data(), 0, limbs.data(), size, 10'000'000'000'000'000'000U));
    }
    const fmt::format_int top(limbs[0]);
    start -= top.size();
    std::memcpy(start, top.data(), top.size());
    text.append(start, static_cast<std::size_t>(digits.end() - start));
}

std::string power_of(const std::string& name, Exponent power) {
    const std::size_t mark = name.rfind("^(1/");
    if (power == 1 || mark == std::string::npos || name.find(')', mark) + 1 < name.size()) {
        return power > 1 ? fmt::format("{}^{}", name, power) : name;
    }
    // An exponent that could be cancelled would read back as another root.
    return std::gcd(std::stoul(name.substr(mark + 4)), power) > 1
               ? fmt::format("({})^{}", name, power)
               : fmt::format("{}^({}/{}", name.substr(0, mark), power, name.substr(mark + 4));
}

}  // namespace

void append_magnitude(std::string& text, const mpz_class& n) {
    if (mpz_size(n.get_mpz_t()) <= short_number) {
        append_short(text, n);
        return;
    }
    __mpz_struct magnitude;
    mpz_roinit_n(&magnitude, mpz_limbs_read(n.get_mpz_t()),
                 static_cast<mp_size_t>(mpz_size(n.get_mpz_t())));
    const std::size_t start = text.size();
    const std::size_t digits = mpz_sizeinbase(&magnitude, 10);
    text.resize(start + digits + 1);
    mpz_get_str(&text[start], 10, &magnitude);
    // The count of digits can be one too high.
    text.resize(start + digits - (text[start + digits - 1] == '\0' ? 1 : 0));
}

MonomialSpelling::MonomialSpelling(std::span<const std::string> names, bool many) : names_(names) {
    const auto is_short = [](const std::string& name) { return name.size() + 5 <= sizeof(Factor); };
    if (!many || names.size() > most_variables || !std::ranges::all_of(names, is_short)) {
        return;
    }
    table_.resize(names.size() * powers);
    for (std::size_t i = 0; i < table_.size(); ++i) {
        if (i % powers != 0) {
            const std::string text = '*' + power_of(names[i / powers], i % powers);
            std::ranges::copy(text, table_[i].begin());
            table_[i].back() = static_cast<char>(text.size());
        }
    }
}

void MonomialSpelling::append(std::string& text, Exponents m, bool& multiplies) const {
    // The table spares the branches on each exponent, which cannot be predicted.
    if (!table_.empty() &&
        std::accumulate(m.begin(), m.end(), Exponent{0}, std::bit_or<>()) < powers) {
        std::array<char, most_variables * sizeof(Factor)> line;
        std::size_t length = 0;
        for (std::size_t v = 0; v < m.size(); ++v) {
            const Factor& factor = table_[v * powers + m[v]];
            std::memcpy(&line[length], factor.data(), sizeof factor);
            length += static_cast<unsigned char>(factor.back());
        }
        if (length > 0) {
            const std::size_t skipped = std::exchange(multiplies, true) ? 0 : 1;
            text.append(&line[skipped], length - skipped);
        }
        return;
    }
    for (std::size_t v = 0; v < m.size(); ++v) {
        if (m[v] != 0) {
            text.append(std::exchange(multiplies, true) ? 1 : 0, '*')
                .append(power_of(names_[v], m[v]));
        }
    }
}

}  // namespace gbmod::detail
