// Monomials as plain exponent vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include <gbmod/error.hpp>

namespace gbmod::detail {

using Exponent = std::uint32_t;
using Exponents = std::span<const Exponent>;

/// No stored monomial has a higher total degree, so the sum of two exponents cannot wrap.
constexpr std::uint64_t max_degree = 0x7fffffff;

/// No polynomial is made dense in a variable past this degree.
constexpr std::uint64_t max_dense_degree = 1'000'000;
/// The matrices of a finite system with this many solutions take about 10 GB.
constexpr std::uint64_t max_matrix_degree = 30'000;

inline void check_degree(std::uint64_t degree) {
    if (degree > max_degree) {
        throw InputError("a total degree passes the limit of 2^31 - 1");
    }
}

inline std::uint64_t total_degree(Exponents m) {
    return std::accumulate(m.begin(), m.end(), std::uint64_t{0});
}

inline bool divides(Exponents divisor, Exponents m) {
    // Masks have ruled out most failures, so a loop without an exit, which vectorises, is faster.
    Exponent borrows = 0;
    for (std::size_t v = 0; v < m.size(); ++v) {
        borrows |= m[v] - divisor[v];
    }
    return borrows >> 31U == 0;
}

/// `divisor` must divide m.
inline std::vector<Exponent> monomial_quotient(Exponents m, Exponents divisor) {
    std::vector<Exponent> quotient(m.size());
    std::ranges::transform(m, divisor, quotient.begin(), std::minus<>());
    return quotient;
}

/// How many bits of a mask each variable has. Past 64 variables they share bits.
constexpr unsigned mask_field(std::size_t variables) {
    return variables <= 2 ? 32 : std::max(1U, 64 / static_cast<unsigned>(variables));
}

inline std::uint64_t mask_bits(std::size_t variable, Exponent exponent, unsigned width) {
    return ((std::uint64_t{1} << std::min(exponent, width)) - 1) << (variable * width % 64);
}

/// A summary of m such that `divides(a, b)` implies `may_divide(mask(a), mask(b))`.
inline std::uint64_t divisor_mask(Exponents m) {
    const unsigned width = mask_field(m.size());
    std::uint64_t mask = 0;
    for (std::size_t i = 0; i < m.size(); ++i) {
        mask |= mask_bits(i, m[i], width);
    }
    return mask;
}

inline bool may_divide(std::uint64_t divisor, std::uint64_t multiple) {
    return (divisor & ~multiple) == 0;
}

/// Monomials in `width()` variables, stored end to end, or as positions in a list that many share.
class MonomialList {
public:
    MonomialList() = default;
    explicit MonomialList(std::size_t width) : width_(width) {}
    /// Those at these positions of `source`, which holds its own. Copies share them, each until it
    /// is changed.
    MonomialList(std::shared_ptr<const MonomialList> source, std::vector<std::uint32_t> positions);

    [[nodiscard]] std::size_t width() const { return width_; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }
    Exponents operator[](std::size_t i) const {
        return {shared_ ? shared_->exponents + shared_->positions[i] * width_
                        : exponents_.data() + i * width_,
                width_};
    }
    std::span<Exponent> edit(std::size_t i) { return {own().data() + i * width_, width_}; }

    /// Cuts or pads m with zeros to the list's width. m must not lie in this list.
    void push_back(Exponents m) {
        own().resize((size_ + 1) * width_);
        if (!m.empty()) {
            std::copy_n(m.begin(), std::min(m.size(), width_), exponents_.data() + size_ * width_);
        }
        ++size_;
    }
    void reserve(std::size_t count) { own().reserve(count * width_); }
    void clear() {
        shared_.reset();
        exponents_.clear();
        size_ = 0;
    }

    /// The monomials at these positions, shared if these are.
    [[nodiscard]] MonomialList at(std::vector<std::uint32_t> positions) const;

    bool operator==(const MonomialList& other) const;

private:
    struct Shared {
        std::shared_ptr<const MonomialList> source;
        const Exponent* exponents;
        std::vector<std::uint32_t> positions;
    };

    std::vector<Exponent>& own() {
        if (shared_) [[unlikely]] {
            stop_sharing();
        }
        return exponents_;
    }
    void stop_sharing();

    std::size_t width_ = 0;
    std::size_t size_ = 0;
    /// Empty while they are shared.
    std::vector<Exponent> exponents_;
    std::shared_ptr<const Shared> shared_;
};

/// 0, 1, ..., count - 1.
template <class Index = std::uint32_t>
std::vector<Index> indices(std::size_t count) {
    std::vector<Index> result(count);
    std::iota(result.begin(), result.end(), Index{0});
    return result;
}

}  // namespace gbmod::detail
