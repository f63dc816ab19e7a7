#include "lib/pairs/partners.hpp"

#include <bit>

namespace gbmod::detail {
namespace {

using Word = LeadCodes::Word;

struct Candidate {
    /// Of its cofactor: the bits that the new lead lacks. Those compare as the lcms do.
    int size;
    bool overlaps;
    std::uint32_t number;
    auto operator<=>(const Candidate&) const = default;
};

/// A cofactor of one bit divides most of the others, which then need no sorting.
std::vector<Candidate> without_evident_multiples(const LeadCodes& codes, const Word* own,
                                                 std::span<const std::uint32_t> older) {
    const std::size_t words = codes.words();
    std::vector<Word> singles(words);
    std::vector<Candidate> candidates;
    const auto is_multiple = [&](std::uint32_t number) {
        const Word* const code = codes[number];
        Word bits = 0;
        Word several = 0;
        Word common = 0;
        for (std::size_t k = 0; k < words; ++k) {
            const Word cofactor = code[k] & ~own[k];
            several |= (cofactor & (cofactor - 1)) | (bits != 0 ? cofactor : 0);
            bits |= cofactor;
            common |= cofactor & singles[k];
        }
        for (std::size_t k = 0; several == 0 && k < words; ++k) {
            singles[k] |= code[k] & ~own[k];
        }
        return several != 0 && common != 0;
    };
    // The latest elements are the likeliest to have such cofactors.
    for (std::size_t i = older.size(); i-- > 0;) {
        if (!is_multiple(older[i])) {
            candidates.push_back({0, false, older[i]});
        }
    }
    std::erase_if(candidates,
                  [&](const Candidate& candidate) { return is_multiple(candidate.number); });
    for (auto& [size, overlaps, number] : candidates) {
        for (std::size_t k = 0; k < words; ++k) {
            size += std::popcount(codes[number][k] & ~own[k]);
            overlaps = overlaps || (codes[number][k] & own[k]) != 0;
        }
    }
    return candidates;
}

}  // namespace

Partners minimal_partners(const LeadCodes& codes, std::uint32_t number,
                          std::span<const std::uint32_t> older) {
    // So it is with each of many linear equations, for which the search below is slow.
    if (codes.is_apart(number)) {
        return {.numbers = {}, .coprime = older.size()};
    }
    const std::size_t words = codes.words();
    const Word* const own = codes[number];
    std::vector<Candidate> candidates = without_evident_multiples(codes, own, older);
    std::ranges::sort(candidates);
    Partners partners{.numbers = {}, .multiple_lcm = older.size() - candidates.size()};
    std::vector<Word> kept;
    // The cofactors of one bit, which can be thousands. Their proper multiples are gone already.
    std::vector<Word> singles(words);
    std::vector<Word> cofactor(words);
    for (const Candidate& candidate : candidates) {
        std::transform(own, own + words, codes[candidate.number], cofactor.begin(),
                       [](Word a, Word b) { return b & ~a; });
        std::size_t at = 0;
        while (at < kept.size() && !LeadCodes::is_subset(&kept[at], cofactor.data(), words)) {
            at += words;
        }
        if (at < kept.size()) {
            ++(LeadCodes::is_subset(cofactor.data(), &kept[at], words) ? partners.equal_lcm
                                                                       : partners.multiple_lcm);
            continue;
        }
        if (candidate.size != 1) {
            kept.insert(kept.end(), cofactor.begin(), cofactor.end());
        } else if (LeadCodes::is_subset(cofactor.data(), singles.data(), words)) {
            ++partners.equal_lcm;
            continue;
        } else {
            std::ranges::transform(singles, cofactor, singles.begin(), std::bit_or<>());
        }
        if (candidate.overlaps) {
            partners.numbers.push_back(candidate.number);
        } else {
            ++partners.coprime;
        }
    }
    return partners;
}

}  // namespace gbmod::detail
