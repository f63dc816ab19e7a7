// A linear functional on the residue ring is its values at the standard monomials. This evaluates
// one at a fixed list of other elements, which is all the work of Wiedemann's method.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "lib/monomial/exponents.hpp"
#include "modular/field/dense.hpp"

namespace gbmod::detail {

template <class Field>
class Evaluation {
public:
    using Element = typename Field::Element;

    /// For some elements, a standard monomial that they hold with this weight.
    struct Singles {
        Element weight;
        std::vector<std::pair<std::uint32_t, std::uint32_t>> elements_and_monomials{};
    };

    /// Each of `count` elements is the sum of its singles and, if `owners` names it, of that row.
    Evaluation(const Field& field, std::size_t count, std::vector<Singles> singles,
               const Dense<Element>& rows, const std::vector<std::uint32_t>& owners)
        : field_(field),
          singles_(std::move(singles)),
          all_(indices(rows.columns() + singles_.size() + 1)),
          gathered_(rows.columns()),
          parts_(singles_.size() + 1, count) {
        for (const Singles& part : singles_) {
            weights_.push_back(field.negative(part.weight));
        }
        weights_.push_back(field.one());
        // Degrees, and any hidden grading, give the rows patterns of zeros. Like ones go together.
        std::vector<std::uint32_t> order = indices(rows.rows());
        std::vector<std::string> patterns(rows.rows(), std::string(rows.columns(), 0));
        for (const std::uint32_t i : order) {
            std::transform(rows[i], rows[i] + rows.columns(), patterns[i].rbegin(),
                           [](Element c) { return static_cast<char>(c != 0); });
        }
        std::ranges::sort(order, {},
                          [&](std::uint32_t i) -> const std::string& { return patterns[i]; });
        for (std::size_t first = 0; first < order.size(); first += strip_width_) {
            add_strip(
                rows, owners,
                std::span(order).subspan(first, std::min(strip_width_, order.size() - first)));
        }
    }

    void operator()(const std::vector<Element>& functional, std::vector<Element>& out) {
        for (const Strip& strip : strips_) {
            const bool whole = strip.monomials.size() == functional.size();
            for (std::size_t k = 0; !whole && k < strip.monomials.size(); ++k) {
                gathered_[k] = functional[strip.monomials[k]];
            }
            const std::size_t width = round_up(strip.owners.size(), 16);
            std::fill_n(sums_.begin(), width, 0);
            field_.subtract({sums_.data(), strip.entries.data(), width, all_.data(),
                             whole ? functional.data() : gathered_.data(), strip.monomials.size(),
                             width});
            for (std::size_t i = 0; i < strip.owners.size(); ++i) {
                parts_[singles_.size()][strip.owners[i]] = sums_[i];
            }
        }
        for (std::size_t k = 0; k < singles_.size(); ++k) {
            Element* const part = parts_[k];
            for (const auto& [element, monomial] : singles_[k].elements_and_monomials) {
                part[element] = functional[monomial];
            }
        }
        out.assign(parts_.padded(), 0);
        field_.subtract({out.data(), parts_[0], parts_.stride(), all_.data(), weights_.data(),
                         weights_.size(), out.size()});
        out.resize(parts_.columns());
    }

    [[nodiscard]] std::size_t work() const { return work_ + 2 * parts_.rows() * parts_.columns(); }

private:
    /// Some rows, transposed, without the columns that are zero in all of them.
    struct Strip {
        std::vector<std::uint32_t> owners;
        std::vector<std::uint32_t> monomials;
        AlignedVector<Element> entries;
    };

    void add_strip(const Dense<Element>& rows, const std::vector<std::uint32_t>& owners,
                   std::span<const std::uint32_t> chosen) {
        Strip& strip = strips_.emplace_back();
        const std::size_t width = round_up(chosen.size(), 16);
        for (std::uint32_t j = 0; j < rows.columns(); ++j) {
            if (std::ranges::any_of(chosen, [&](std::uint32_t i) { return rows[i][j] != 0; })) {
                strip.monomials.push_back(j);
            }
        }
        // A few zeros cost less than gathering the functional's values.
        if (8 * strip.monomials.size() > 7 * rows.columns()) {
            strip.monomials = indices(rows.columns());
        }
        strip.entries.resize(strip.monomials.size() * width);
        for (std::size_t i = 0; i < chosen.size(); ++i) {
            strip.owners.push_back(owners[chosen[i]]);
            for (std::size_t k = 0; k < strip.monomials.size(); ++k) {
                strip.entries[k * width + i] = rows[chosen[i]][strip.monomials[k]];
            }
        }
        work_ += strip.entries.size() / 5;
    }

    const Field& field_;
    /// As many sums as the kernel holds in registers, so that it reads a strip from end to end.
    std::size_t strip_width_ = round_up(4 * field_.lanes(), 16);
    std::vector<Singles> singles_;
    std::vector<Strip> strips_;
    std::vector<std::uint32_t> all_;
    std::vector<Element> gathered_;
    /// The values of each set of singles, and then the rows' values, negated.
    Dense<Element> parts_;
    std::vector<Element> weights_;
    AlignedVector<Element> sums_ = AlignedVector<Element>(strip_width_);
    std::size_t work_ = 0;
};

}  // namespace gbmod::detail
