#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <new>
#include <numeric>
#include <vector>

namespace gbmod::detail {

/// Aligns to cache lines, so that no vector load straddles two.
template <class T>
struct LineAllocator {
    using value_type = T;  // NOLINT(readability-identifier-naming): the standard's name
    static constexpr std::align_val_t line{64};

    LineAllocator() = default;
    template <class U>
    explicit LineAllocator(const LineAllocator<U>& /*other*/) {}

    T* allocate(std::size_t n) { return static_cast<T*>(::operator new(n * sizeof(T), line)); }
    void deallocate(T* p, std::size_t /*n*/) { ::operator delete(p, line); }
    bool operator==(const LineAllocator&) const = default;
};

template <class T>
using AlignedVector = std::vector<T, LineAllocator<T>>;

constexpr std::size_t round_up(std::size_t n, std::size_t unit) {
    return (n + unit - 1) / unit * unit;
}

template <class Element>
bool all_zero(const Element* values, std::size_t count) {
    if constexpr (std::integral<Element>) {
        // Without a branch, this is one test of a vector.
        return std::accumulate(values, values + count, Element{}, std::bit_or<>()) == 0;
    } else {
        return std::all_of(values, values + count, [](const Element& a) { return a == Element{}; });
    }
}

/// A matrix stored by rows, each padded with zeros to whole vectors.
template <class Element>
class Dense {
public:
    // An odd number of lines to a row keeps the rows of a strip from sharing one cache set.
    Dense(std::size_t rows, std::size_t columns)
        : columns_(columns), stride_(round_up(columns, 16) | 16U), elements_(rows * stride_) {}

    [[nodiscard]] std::size_t rows() const { return elements_.size() / stride_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    /// The length of a row for the kernels.
    [[nodiscard]] std::size_t padded() const { return round_up(columns_, 16); }
    [[nodiscard]] std::size_t stride() const { return stride_; }

    Element* operator[](std::size_t row) { return elements_.data() + row * stride_; }
    const Element* operator[](std::size_t row) const { return elements_.data() + row * stride_; }

    /// New rows are zero.
    void resize(std::size_t rows) { elements_.resize(rows * stride_); }

    /// Fills `count` rows, from `first` on, with the columns of a matrix of the given stride.
    void set_transposed(std::size_t first, std::size_t count, const Element* source,
                        std::size_t stride) {
        constexpr std::size_t tile = 64;
        for (std::size_t begin = 0; begin < columns_; begin += tile) {
            const std::size_t end = begin + tile < columns_ ? begin + tile : columns_;
            for (std::size_t i = 0; i < count; ++i) {
                Element* const row = (*this)[first + i];
                for (std::size_t j = begin; j < end; ++j) {
                    row[j] = source[j * stride + i];
                }
            }
        }
    }

private:
    std::size_t columns_;
    std::size_t stride_;
    AlignedVector<Element> elements_;
};

}  // namespace gbmod::detail
