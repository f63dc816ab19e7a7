#include "lib/monomial/packing.hpp"

#include <array>
#include <bit>
#include <utility>

#include "lib/support/invariant.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

using Word = Packing::Word;

struct Keyed {
    Word key;
    std::uint32_t position;
};

/// By the digits in which the keys differ.
void sort_by_key(std::span<Keyed> list) {
    if (list.size() < 400) {
        std::ranges::sort(list, {}, &Keyed::key);
        return;
    }
    constexpr unsigned digit = 10;
    Word varying = 0;
    for (const Keyed& entry : list) {
        varying |= entry.key ^ list[0].key;
    }
    std::vector<Keyed> spare(list.size());
    std::span<Keyed> from = list;
    for (std::span<Keyed> to = spare; varying != 0; std::swap(from, to)) {
        const int shift = std::countr_zero(varying);
        varying &= ~(((Word{1} << digit) - 1) << shift);
        std::array<std::uint32_t, 1U << digit> places{};
        for (const Keyed& entry : from) {
            ++places[(entry.key >> shift) % places.size()];
        }
        std::exclusive_scan(places.begin(), places.end(), places.begin(), 0U);
        for (const Keyed& entry : from) {
            to[places[(entry.key >> shift) % places.size()]++] = entry;
        }
    }
    if (from.data() != list.data()) {
        std::ranges::copy(from, list.begin());
    }
}

}  // namespace

Packing::Packing(const Ordering& ordering, std::size_t variables, std::uint64_t degree) {
    auto width = std::max<unsigned>(2, std::bit_width(degree));
    // Wider fields are free while they take no more words.
    const std::size_t words = lay_out(ordering, variables, width);
    while (width < 31 && lay_out(ordering, variables, width + 1) == words) {
        ++width;
    }
    lay_out(ordering, variables, width);
    GBMOD_ASSERT(std::min(degree, max_degree) <= degree_limit());
    Random random(variables);
    for (std::size_t v = 0; v < variables; ++v) {
        Word* const unit = &units_[v * size()];
        unit[0] = words == 1 ? unit[1] * 0x9e3779b97f4a7c15 : random.next();
    }
}

std::size_t Packing::lay_out(const Ordering& ordering, std::size_t variables, unsigned width) {
    struct Field {
        const Ordering::Test* degree;
        std::size_t variable;
        bool inverted;
        unsigned width;
        std::size_t word = 0;
        unsigned end = 0;
    };
    std::vector<Field> fields;
    std::vector<bool> covered(variables);
    for (const Ordering::Test& test : ordering.tests_) {
        if (test.kind == Ordering::Kind::degree) {
            fields.push_back({&test, 0, false,
                              width + static_cast<unsigned>(
                                          std::bit_width(std::ranges::max(test.weights) - 1))});
            continue;
        }
        const bool backwards = test.kind == Ordering::Kind::reverse_lex;
        for (std::size_t k = test.begin; k < test.end; ++k) {
            const std::size_t v = backwards ? test.begin + test.end - 1 - k : k;
            fields.push_back({nullptr, v, backwards, width});
            covered[v] = true;
        }
    }
    for (std::size_t v = 0; v < variables; ++v) {
        if (!covered[v]) {
            fields.push_back({nullptr, v, false, width});
        }
    }
    std::vector<unsigned> used{0};
    for (Field& field : fields) {
        if (used.back() + field.width > 64) {
            used.push_back(0);
        }
        field.word = used.size() - 1;
        field.end = used.back() += field.width;
    }
    field_mask_ = (Word{1} << width) - 1;
    inverted_.assign(used.size(), 0);
    exponent_bits_.assign(used.size(), 0);
    owners_.assign(64 * used.size(), {});
    units_.assign(variables * size(), 0);
    for (const Field& field : fields) {
        const unsigned shift = used[field.word] - field.end;
        const auto add = [&](std::size_t v, Word weight) {
            units_[v * size() + 1 + field.word] += weight << shift;
        };
        if (field.degree != nullptr) {
            for (std::size_t i = 0; i < field.degree->weights.size(); ++i) {
                add(field.degree->begin + i, field.degree->weights[i]);
            }
            continue;
        }
        add(field.variable, 1);
        exponent_bits_[field.word] |= field_mask_ << shift;
        inverted_[field.word] |= field.inverted ? field_mask_ << shift : 0;
        std::fill_n(
            &owners_[64 * field.word + shift], width,
            Owner{static_cast<std::uint16_t>(field.variable), static_cast<std::uint16_t>(shift)});
    }
    return used.size();
}

void Packing::pack(Exponents m, Word* key) const {
    const std::size_t words = size();
    std::fill_n(key, words, 0);
    for (std::size_t v = 0; v < m.size(); ++v) {
        for (std::size_t k = 0; m[v] != 0 && k < words; ++k) {
            key[k] += m[v] * units_[v * words + k];
        }
    }
}

Packing::Summary Packing::unpack(const Word* key, std::span<Exponent> m) const {
    std::ranges::fill(m, 0);
    const unsigned width = mask_field(m.size());
    Summary summary{0, 0};
    for (std::size_t k = 0; k < exponent_bits_.size(); ++k) {
        for (Word left = key[k + 1] & exponent_bits_[k]; left != 0;) {
            const auto [v, shift] =
                owners_[64 * k + static_cast<std::size_t>(std::countr_zero(left))];
            m[v] = static_cast<Exponent>(left >> shift & field_mask_);
            left &= ~(field_mask_ << shift);
            summary.degree += m[v];
            summary.mask |= mask_bits(v, m[v], width);
        }
    }
    return summary;
}

std::vector<std::uint32_t> Packing::descending(std::span<const Word> keys) const {
    std::vector<Keyed> list(keys.size() / size());
    for (std::uint32_t i = 0; i < list.size(); ++i) {
        list[i].position = i;
    }
    // Word by word, among the keys that are still tied.
    std::vector<std::span<Keyed>> tied{list};
    for (std::size_t k = 0; k < inverted_.size(); ++k) {
        for (const std::span<Keyed> part : std::exchange(tied, {})) {
            for (Keyed& entry : part) {
                entry.key = ~(keys[entry.position * size() + 1 + k] ^ inverted_[k]);
            }
            sort_by_key(part);
            for (auto first = part.begin(); k + 1 < inverted_.size() && first != part.end();) {
                const auto last = std::find_if(
                    first, part.end(), [&](const Keyed& entry) { return entry.key != first->key; });
                if (last - first > 1) {
                    tied.emplace_back(first, last);
                }
                first = last;
            }
        }
    }
    std::vector<std::uint32_t> positions(list.size());
    std::ranges::transform(list, positions.begin(), &Keyed::position);
    return positions;
}

}  // namespace gbmod::detail
