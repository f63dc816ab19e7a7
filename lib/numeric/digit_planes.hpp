#pragma once

#include <vector>

#include "lib/support/integers.hpp"

namespace gbmod::detail {

/// Integers of one length, digit by digit. Some sums need no carries, so they run on vectors.
class DigitPlanes {
public:
    /// So many levels of sums fit between two calls of halve().
    static constexpr unsigned levels = 14;

    explicit DigitPlanes(const std::vector<mpz_class>& numbers) : count_(numbers.size()) {
        for (const mpz_class& n : numbers) {
            planes_ = std::max(planes_, bits(n) / width + 1);
        }
        digits_.resize(planes_ * count_);
        std::vector<std::int64_t> own(planes_);
        for (std::size_t i = 0; i < count_; ++i) {
            std::size_t length = 0;
            mpz_export(own.data(), &length, -1, sizeof own[0], 0, 64 - width,
                       numbers[i].get_mpz_t());
            for (std::size_t k = 0; k < length; ++k) {
                digits_[k * count_ + i] = sgn(numbers[i]) * own[k];
            }
        }
    }

    /// Adds to each of the first numbers the next one.
    void add_neighbours(std::size_t count) {
        for (std::size_t k = 0; k < planes_; ++k) {
            std::int64_t* const plane = &digits_[k * count_];
            for (std::size_t i = 0; i < count; ++i) {
                plane[i] += plane[i + 1];
            }
        }
    }

    /// Divides the first numbers by 2^levels, rounding down.
    void halve(std::size_t count) {
        for (std::size_t k = 0; k < planes_; ++k) {
            std::int64_t* const plane = &digits_[k * count_];
            for (std::size_t i = 0; i < count; ++i) {
                const std::int64_t above = k + 1 < planes_ ? plane[i + count_] : 0;
                plane[i] =
                    (plane[i] >> levels) + ((above & ((1 << levels) - 1)) << (width - levels));
            }
        }
        // That adds less than 2^width to a digit each time, so the excess is carried.
        for (std::size_t k = planes_ - 1; k-- > 0;) {
            std::int64_t* const plane = &digits_[k * count_];
            for (std::size_t i = 0; i < count; ++i) {
                plane[i + count_] += plane[i] >> width;
                plane[i] &= (std::int64_t{1} << width) - 1;
            }
        }
    }

    [[nodiscard]] mpz_class operator[](std::size_t i) const {
        std::vector<std::int64_t> own(planes_ - 1);
        std::int64_t carry = 0;
        for (std::size_t k = 0; k < own.size(); ++k) {
            own[k] = digits_[k * count_ + i] + carry;
            carry = own[k] >> width;
        }
        mpz_class low;
        mpz_import(low.get_mpz_t(), own.size(), -1, sizeof own[0], 0, 64 - width, own.data());
        return low + (mpz_class(digits_[own.size() * count_ + i] + carry) << (width * own.size()));
    }

private:
    static constexpr unsigned width = 48;

    std::size_t count_;
    std::size_t planes_ = 1;
    std::vector<std::int64_t> digits_;
};

}  // namespace gbmod::detail
