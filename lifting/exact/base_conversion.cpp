#include "lifting/exact/base_conversion.hpp"

#include <algorithm>
#include <cmath>

#include "lib/monomial/exponents.hpp"
#include "lib/support/integers.hpp"

namespace gbmod::detail {
namespace {

/// The raw word that multiplies an element into the plain integer c times its value.
std::int32_t plain(std::uint64_t c, const NarrowField& field) {
    return static_cast<std::int32_t>(c) -
           (c > field.prime() / 2 ? static_cast<std::int32_t>(field.prime()) : 0);
}

}  // namespace

BaseConversion::BaseConversion(std::vector<const NarrowField*> fields, std::size_t base,
                               const mpz_class& scale)
    : fields_(std::move(fields)), base_(base), bound_(base + 1) {
    for (std::size_t j = 0; j < fields_.size(); ++j) {
        const NarrowField& field = *fields_[j];
        // M / p_i modulo this prime, as the product of the primes before and after p_i.
        std::vector<std::int32_t> cofactors(base);
        std::int32_t product = field.one();
        for (std::size_t i = 0; i < base; ++i) {
            cofactors[i] = product;
            product = field.multiply(product, field.element(fields_[i]->prime() % field.prime()));
        }
        std::int32_t after = field.one();
        for (std::size_t i = base; i-- > 0;) {
            cofactors[i] = field.multiply(cofactors[i], after);
            after = field.multiply(after, field.element(fields_[i]->prime() % field.prime()));
        }
        const std::int32_t minus_scale = -field.element(residue(scale, field.prime()));
        if (j < base) {
            bound_ *= field.prime();
            const std::int32_t factor = field.multiply(minus_scale, field.inverse(cofactors[j]));
            factors_.push_back(plain(field.residue(factor), field));
        } else {
            cofactors.push_back(-product);
            cofactors.push_back(plain(field.residue(minus_scale), field));
            relations_.push_back(std::move(cofactors));
        }
    }
}

bool BaseConversion::holds(const std::vector<AlignedVector<std::int32_t>>& values,
                           std::size_t begin, std::size_t end) const {
    constexpr std::size_t strip = 64;
    const std::vector<std::uint32_t> rows = indices(base_ + 2);
    Dense<std::int32_t> digits(base_ + 3, strip);
    std::int32_t* const difference = digits[base_ + 2];
    std::vector<double> fractions;
    for (std::size_t at = begin; at < end; at += strip) {
        const std::size_t length = std::min(strip, end - at);
        const auto is_zero = [&](const std::int32_t* row) {
            return std::count(row, row + length, 0) == static_cast<std::ptrdiff_t>(length);
        };
        if (std::ranges::all_of(values,
                                [&](const auto& row) { return is_zero(row.data() + at); })) {
            continue;
        }
        fractions.assign(length, 0);
        for (std::size_t i = 0; i < base_; ++i) {
            std::fill_n(digits[i], length, 0);
            fields_[i]->subtract(
                {digits[i], values[i].data() + at, 0, rows.data(), &factors_[i], 1, length});
            const double reciprocal = 1 / static_cast<double>(fields_[i]->prime());
            for (std::size_t j = 0; j < length; ++j) {
                fractions[j] += digits[i][j] * reciprocal;
            }
        }
        std::ranges::transform(fractions, digits[base_], [](double sum) {
            return static_cast<std::int32_t>(std::lround(sum));
        });
        for (std::size_t j = base_; j < fields_.size(); ++j) {
            std::copy_n(values[j].data() + at, length, digits[base_ + 1]);
            fields_[j]->subtract({difference, digits[0], digits.stride(), rows.data(),
                                  relations_[j - base_].data(), base_ + 2, length});
            if (!is_zero(difference)) {
                return false;
            }
        }
    }
    return true;
}

}  // namespace gbmod::detail
