#include "modular/interpolate/bundle_values.hpp"

#include <array>

#include "modular/field/fields.hpp"

namespace gbmod::detail {

template <class Field>
BundleValues<Field>::BundleValues(const Field& field, const Bundle& bundle,
                                  const ColumnTerms& known, const MonomialValues<Element>& values,
                                  std::vector<std::uint32_t>& places, Meter& meter)
    : field_(field),
      bundle_(bundle),
      meter_(meter),
      width_(round_up(bundle.columns.size(), field.lanes())),
      master_{field.one()} {
    for (std::uint32_t i = 0; i < bundle.monomials.size(); ++i) {
        const std::uint32_t m = bundle.monomials[i];
        places[m] = i;
        starts_.push_back(starts_.back() + bundle.heights[i] + 1);
        values_.first.push_back(values.first[m]);
        values_.ratios.push_back(values.ratios[m]);
        current_.push_back(field.negative(values.first[m]));
    }
    meter.charge(4 * width_ * starts_.back());
    rows_.resize(width_ * starts_.back());
    for (std::size_t j = 0; j < bundle.columns.size(); ++j) {
        for (const auto& [m, residue] : known[bundle.columns[j]]) {
            // A term that the learning did not see is left for the last check to miss.
            if (places[m] < bundle.monomials.size() && bundle.monomials[places[m]] == m) {
                rows_[starts_[places[m]] * width_ + j] = field.element(residue);
            }
        }
    }
}

template <class Field>
std::vector<typename Field::Element> BundleValues<Field>::known(std::uint32_t e) const {
    std::vector<Element> row(width_);
    const auto count = static_cast<std::size_t>(
        std::ranges::partition_point(bundle_.heights, [&](std::uint32_t h) { return h >= e; }) -
        bundle_.heights.begin());
    meter_.charge(100 + count * width_ / 3);
    if (count > 0) {
        field_.subtract({row.data(), &rows_[e * width_], width_, starts_.data(), current_.data(),
                         count, width_});
    }
    return row;
}

template <class Field>
void BundleValues<Field>::next_line() {
    meter_.charge(6 * (current_.size() + master_.size()));
    if (unknowns() > 0) {
        const Element root = field_.negative(values_.ratios[line_]);
        master_.insert(master_.begin(), 0);
        for (std::size_t k = 0; k + 1 < master_.size(); ++k) {
            master_[k] = field_.add(master_[k], field_.multiply(root, master_[k + 1]));
        }
    }
    if (unknowns() > height(line_ + 1)) {
        solve();
    }
    ++line_;
    for (std::size_t i = 0; i < current_.size(); ++i) {
        current_[i] = field_.multiply(current_[i], values_.ratios[i]);
    }
}

// The master polynomial over z - ratio vanishes at every other ratio, so its coefficients are
// weights that pick one monomial out of the values.
template <class Field>
void BundleValues<Field>::solve() {
    const std::size_t count = line_ + 1;
    const std::size_t first = height(count) + 1;
    const std::size_t length = (unknowns() + 1 - first) * width_;
    AlignedVector<Element> sums(count * length);
    // Several monomials at once, as each is one long chain of products.
    constexpr std::size_t chains = 4;
    std::vector<Element> weights(chains * count);
    for (std::size_t i = 0; i < count; i += chains) {
        meter_.charge(chains * (400 + count * (12 + length / 4)));
        std::array<Element, chains> ratios{};
        std::array<Element, chains> quotient{};
        std::array<Element, chains> value{};
        std::copy_n(&values_.ratios[i], std::min(chains, count - i), ratios.begin());
        for (std::size_t k = count; k-- > 0;) {
            for (std::size_t c = 0; c < chains; ++c) {
                quotient[c] = field_.add(master_[k + 1], field_.multiply(quotient[c], ratios[c]));
                value[c] = field_.add(quotient[c], field_.multiply(value[c], ratios[c]));
                weights[c * count + k] = quotient[c];
            }
        }
        for (std::size_t c = 0; c < std::min(chains, count - i); ++c) {
            Element* const sum = &sums[(i + c) * length];
            field_.subtract({sum, &rows_[first * width_], width_, starts_.data(),
                             &weights[c * count], count, length});
            const Element scale = field_.inverse(field_.multiply(value[c], values_.first[i + c]));
            const Element excess = field_.add(field_.one(), scale);
            field_.subtract({sum, sum, 0, starts_.data(), &excess, 1, length});
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        std::copy_n(&sums[i * length], length, &rows_[(starts_[i] + first) * width_]);
    }
}

template <class Field>
void BundleValues<Field>::write(const StepShape& step_shape, Element base, ColumnTerms& out) {
    for (const std::uint32_t j : bundle_.columns) {
        out[j].clear();
    }
    for (std::size_t i = 0; i < bundle_.monomials.size(); ++i) {
        const std::uint32_t top = bundle_.heights[i];
        Element* const rows = &rows_[starts_[i] * width_];
        meter_.charge((top + 1) * (20 + top) * width_);
        // Horner's rule, from Newton's form to powers of t.
        for (std::uint32_t e = top; e-- > 0;) {
            const Element node = field_.add(base, field_.element(e));
            field_.subtract({rows + e * width_, rows + (e + 1) * width_, 0, starts_.data(), &node,
                             1, (top - e) * width_});
        }
        for (std::size_t j = 0; j < bundle_.columns.size(); ++j) {
            for (std::uint32_t e = 0; e <= top; ++e) {
                if (const Element c = rows[e * width_ + j]; c != 0) {
                    out[bundle_.columns[j]].emplace_back(step_shape.slot(bundle_.monomials[i], e),
                                                         field_.residue(c));
                }
            }
        }
    }
}

#define GBMOD_INSTANTIATE(Field) template class BundleValues<Field>;
GBMOD_FIELDS(GBMOD_INSTANTIATE)
#undef GBMOD_INSTANTIATE

}  // namespace gbmod::detail
