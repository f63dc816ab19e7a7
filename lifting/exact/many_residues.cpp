#include "lifting/exact/many_residues.hpp"

#include "lib/monomial/exponents.hpp"
#include "lib/support/integers.hpp"
#include "modular/field/dense.hpp"

namespace gbmod::detail {
namespace {

/// So a digit is below half the prime, as the kernels need.
constexpr std::size_t digit_bits = 29;
/// Longer numbers are taken by Horner's rule, a group of digits at a time.
constexpr std::size_t group_digits = 128;
/// A group of so many numbers stays in the first-level cache for all the primes.
constexpr std::size_t strip = 64;

std::int32_t digit(const mpz_class& n, std::size_t place) {
    const auto limb = static_cast<mp_size_t>(place * digit_bits / 64);
    const __uint128_t two = static_cast<__uint128_t>(mpz_getlimbn(n.get_mpz_t(), limb + 1)) << 64U |
                            mpz_getlimbn(n.get_mpz_t(), limb);
    return sgn(n) *
           static_cast<std::int32_t>(two >> (place * digit_bits % 64) & ((1U << digit_bits) - 1));
}

/// The digits of some numbers, a row for each place.
class Digits {
public:
    explicit Digits(std::span<const mpz_class> numbers)
        : length_(round_up(numbers.size(), 16)),
          places_(places_of(numbers)),
          table_(first_digit + places_, length_) {
        for (std::size_t j = 0; j < numbers.size(); ++j) {
            for (std::size_t place = 0; place < places_; ++place) {
                table_[first_digit + place][j] = digit(numbers[j], place);
            }
        }
        for (std::size_t first = round_up(places_, group_digits); first > 0;) {
            first -= group_digits;
            std::vector<std::uint32_t>& rows = groups_.emplace_back(1, sum_row);
            for (std::size_t place = first; place < std::min(places_, first + group_digits);
                 ++place) {
                rows.push_back(static_cast<std::uint32_t>(first_digit + place));
            }
        }
    }

    /// The numbers as elements. They last until the next call.
    const std::int32_t* evaluate(const NarrowField& field, const std::int32_t* weights) {
        std::fill_n(table_[sum_row], length_, 0);
        for (const std::vector<std::uint32_t>& rows : groups_) {
            combine(field, rows, weights);
        }
        return table_[sum_row];
    }

    void scale(const NarrowField& field, std::int32_t factor) {
        const std::int32_t weight = -factor;
        combine(field, std::span(groups_[0]).first(1), &weight);
    }

private:
    static constexpr std::uint32_t sum_row = 0;
    static constexpr std::uint32_t spare_row = 1;
    static constexpr std::size_t first_digit = 2;

    static std::size_t places_of(std::span<const mpz_class> numbers) {
        std::size_t longest = 0;
        for (const mpz_class& n : numbers) {
            longest = std::max(longest, bits(n));
        }
        return longest / digit_bits + 1;
    }

    void combine(const NarrowField& field, std::span<const std::uint32_t> rows,
                 const std::int32_t* weights) {
        std::fill_n(table_[spare_row], length_, 0);
        field.subtract({table_[spare_row], table_[0], table_.stride(), rows.data(), weights,
                        rows.size(), length_});
        std::copy_n(table_[spare_row], length_, table_[sum_row]);
    }

    std::size_t length_;
    std::size_t places_;
    Dense<std::int32_t> table_;
    /// The rows of each step of Horner's rule.
    std::vector<std::vector<std::uint32_t>> groups_;
};

}  // namespace

// The first shifts an element by a whole group, and the others are for a group's digits. A product
// of raw words is divided by 2^32, so the weight of a plain digit has that factor twice.
std::vector<std::int32_t> digit_weights(const NarrowField& field) {
    std::vector<std::int32_t> weights(1 + group_digits);
    const std::int32_t radix = field.element((1U << digit_bits) % field.prime());
    const std::int32_t word = field.element((std::uint64_t{1} << 32U) % field.prime());
    std::int32_t power = -field.one();
    for (std::size_t place = 0; place < group_digits; ++place) {
        weights[1 + place] = field.multiply(power, word);
        power = field.multiply(power, radix);
    }
    weights[0] = power;
    return weights;
}

void write_residues(std::span<const mpz_class> numbers, bool monic,
                    std::span<const ResidueTarget> targets, const std::function<void()>& poll) {
    for (std::size_t first = 0; first < numbers.size() && !targets.empty(); first += strip) {
        poll();
        const std::size_t count = std::min(strip, numbers.size() - first);
        Digits digits(numbers.subspan(first, count));
        for (const auto& [field, weights, elements, factor] : targets) {
            const std::int32_t* const values = digits.evaluate(*field, weights);
            if (first == 0) {
                *factor = monic ? field->inverse(values[0]) : field->one();
            }
            if (monic) {
                digits.scale(*field, *factor);
            }
            std::copy_n(values, count, elements + first);
        }
    }
}

}  // namespace gbmod::detail
