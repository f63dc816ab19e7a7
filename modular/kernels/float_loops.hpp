// The step of float_kernel.hpp, written once over an instruction set and a precision.
//
// It evaluates H, its Jacobian matrix J and its slope by s, and solves J [step, slope] = [H, -H_s]
// by Gauss's elimination. Marks say which cells can be nonzero, so a sparse system stays cheap. The
// lanes share a pivot row where one suits them all, and otherwise exchange rows each for itself.
//
// An instruction set gives the type Floats, and product_error(a, b, p), which is a b - p exactly.
#pragma once

#include "modular/kernels/float_kernel.hpp"

namespace gbmod::detail {

template <class Isa>
class FloatLoops {
public:
    static constexpr FloatKernel kernel() { return {lanes, step<Single>, step<Twofold>}; }

private:
    using Floats = typename Isa::Floats;
    using Mask = decltype(Floats{} < Floats{});
    static constexpr std::size_t lanes = sizeof(Floats) / sizeof(double);

    struct Single {
        Floats high;

        static Single of(Floats high, Floats /*low*/) { return {high}; }
        Single operator-() const { return {-high}; }
        Single operator+(Single b) const { return {high + b.high}; }
        Single operator*(Single b) const { return {high * b.high}; }
        [[nodiscard]] Single inverse() const { return {1 / high}; }
        static Single choose(Mask mask, Single a, Single b) { return {mask ? a.high : b.high}; }
    };

    /// Dekker, "A floating-point technique for extending the available precision". A product is
    /// left for the next sum to normalise.
    struct Twofold {
        Floats high;
        Floats low;

        static Twofold of(Floats high, Floats low) { return {high, low}; }
        Twofold operator-() const { return {-high, -low}; }
        Twofold operator+(Twofold b) const {
            const Floats sum = high + b.high;
            const Floats taken = sum - high;
            const Floats error = (high - (sum - taken)) + (b.high - taken) + (low + b.low);
            const Floats whole = sum + error;
            return {whole, error - (whole - sum)};
        }
        Twofold operator*(Twofold b) const {
            const Floats product = high * b.high;
            return {product,
                    Isa::product_error(high, b.high, product) + high * b.low + low * b.high};
        }
        [[nodiscard]] Twofold inverse() const {
            const Twofold rough{1 / high, {}};
            return rough + rough * (Twofold{Floats{} + 1, {}} + -*this * rough);
        }
        static Twofold choose(Mask mask, Twofold a, Twofold b) {
            return {mask ? a.high : b.high, mask ? a.low : b.low};
        }
    };

    template <class Real>
    struct Complex {
        Real re;
        Real im;

        static Complex at(const Floats* place) {
            return {Real::of(place[0], Floats{}), Real::of(place[1], Floats{})};
        }
        Complex operator-() const { return {-re, -im}; }
        Complex operator+(const Complex& b) const { return {re + b.re, im + b.im}; }
        Complex operator*(const Complex& b) const {
            return {re * b.re + -im * b.im, re * b.im + im * b.re};
        }
        void add_product(const Complex& a, const Complex& b) {
            *this = {re + a.re * b.re + -a.im * b.im, im + a.re * b.im + a.im * b.re};
        }
        [[nodiscard]] Complex inverse() const {
            const Real scale = (re * re + im * im).inverse();
            return {re * scale, -im * scale};
        }
        [[nodiscard]] Floats size() const {
            return larger(re.high, -re.high) + larger(im.high, -im.high);
        }
        static Complex choose(Mask mask, const Complex& a, const Complex& b) {
            return {Real::choose(mask, a.re, b.re), Real::choose(mask, a.im, b.im)};
        }
    };

    static Floats larger(Floats a, Floats b) { return a > b ? a : b; }
    static bool any(Mask mask) {
        bool found = false;
        for (std::size_t lane = 0; lane < lanes; ++lane) {
            found |= mask[lane] != 0;
        }
        return found;
    }

    /// After the Jacobian matrix, a row has its two right sides and the inverse of its scale.
    template <class Real>
    class Solver {
    public:
        explicit Solver(const PathStep& task)
            : task_(task),
              n_(task.variables),
              width_(n_ + 3),
              places_(reinterpret_cast<Floats*>(task.places)),
              slots_(reinterpret_cast<Number*>(task.scratch)),
              cells_(slots_ + 1 + n_ + task.product_count) {}

        void run() {
            fill_slots();
            fill_cells();
            for (std::size_t k = 0; k < n_; ++k) {
                choose_pivot(k);
                eliminate(k);
            }
            substitute();
        }

    private:
        using Number = Complex<Real>;

        [[nodiscard]] Floats* own(std::size_t v) const {
            return places_ + common_places + v * variable_places;
        }
        [[nodiscard]] Number* row(std::size_t i) const { return cells_ + i * width_; }
        [[nodiscard]] std::uint32_t* marks(std::size_t i) const { return task_.marks + i * width_; }
        [[nodiscard]] Floats& scale(std::size_t i) const { return row(i)[n_ + 2].re.high; }

        void fill_slots() {
            slots_[0] = {Real::of(Floats{} + 1, Floats{}), Real{}};
            for (std::size_t v = 0; v < n_; ++v) {
                const Floats* const x = own(v);
                slots_[1 + v] = {Real::of(x[at_high], x[at_low]),
                                 Real::of(x[at_high + 1], x[at_low + 1])};
            }
            for (std::size_t k = 0; k < task_.product_count; ++k) {
                const SlotProduct product = task_.products[k];
                slots_[1 + n_ + k] = slots_[product.first] * slots_[product.second];
            }
        }

        void put(std::size_t i, std::size_t j, const Number& value) {
            row(i)[j] = marks(i)[j] != 0 ? row(i)[j] + value : value;
            marks(i)[j] = 1;
            scale(i) = larger(scale(i), value.size() * own(j)[at_weight]);
        }

        void fill_cells() {
            __builtin_memset(task_.marks, 0, n_ * width_ * sizeof(std::uint32_t));
            for (std::size_t i = 0; i < n_; ++i) {
                row(i)[n_] = -Number::at(own(i) + at_e);
                row(i)[n_ + 1] = Number::at(own(i) + at_e_slope);
                row(i)[n_ + 2] = Number{};
                marks(i)[n_] = marks(i)[n_ + 1] = marks(i)[n_ + 2] = 1;
            }
            const Number a = Number::at(places_ + at_a);
            const SlotTerm* term = task_.terms;
            for (std::size_t k = 0; k < task_.entry_count; ++k) {
                const auto [i, j, end] = task_.entries[k];
                Number sum{};
                for (; term != task_.terms + end; ++term) {
                    const Real c = Real::of(term->high - Floats{}, term->low - Floats{});
                    sum = {sum.re + c * slots_[term->slot].re, sum.im + c * slots_[term->slot].im};
                }
                if (j < n_) {
                    put(i, j, a * sum);
                } else {
                    row(i)[n_].add_product(a, sum);
                    row(i)[n_ + 1].add_product(-Number::at(places_ + at_a_slope), sum);
                }
            }
            for (std::size_t i = 0; i < n_; ++i) {
                if (task_.powers != nullptr) {
                    add_power(i);
                }
                scale(i) = 1 / scale(i);
            }
        }

        void add_power(std::size_t i) {
            const Number& lower = slots_[task_.powers[i].lower_slot];
            const Number power = lower * slots_[1 + i];
            const Number b = Number::at(places_ + at_b);
            const Real degree = Real::of(task_.powers[i].degree - Floats{}, Floats{});
            put(i, i, Number{b.re * degree, b.im * degree} * lower);
            row(i)[n_].add_product(b, power);
            row(i)[n_ + 1].add_product(-Number::at(places_ + at_b_slope), power);
        }

        [[nodiscard]] Floats merit(std::size_t i, std::size_t k) const {
            return marks(i)[k] != 0 ? row(i)[k].size() * scale(i) : Floats{};
        }

        void swap_rows(std::size_t k, std::size_t i) {
            for (std::size_t j = k; j < width_; ++j) {
                const std::uint32_t mark = marks(k)[j];
                if ((mark | marks(i)[j]) != 0) {
                    const Number held = row(k)[j];
                    row(k)[j] = row(i)[j];
                    row(i)[j] = held;
                    marks(k)[j] = marks(i)[j];
                    marks(i)[j] = mark;
                }
            }
        }

        void swap_rows(std::size_t k, std::size_t i, Mask where) {
            for (std::size_t j = k; j < width_; ++j) {
                if ((marks(k)[j] | marks(i)[j]) != 0) {
                    const Number upper = marks(k)[j] != 0 ? row(k)[j] : Number{};
                    const Number lower = marks(i)[j] != 0 ? row(i)[j] : Number{};
                    row(k)[j] = Number::choose(where, lower, upper);
                    row(i)[j] = Number::choose(where, upper, lower);
                    marks(k)[j] = marks(i)[j] = 1;
                }
            }
        }

        /// A sixteenth of the largest entry is large enough, and leaves a choice.
        void choose_pivot(std::size_t k) {
            Floats enough{};
            for (std::size_t i = k; i < n_; ++i) {
                enough = larger(merit(i, k), enough);
            }
            enough /= 16;
            for (std::size_t i = k; i < n_; ++i) {
                if (marks(i)[k] != 0 && !any(merit(i, k) < enough)) {
                    return i == k ? void() : swap_rows(k, i);
                }
            }
            for (std::size_t i = k + 1; i < n_; ++i) {
                const Mask better = (merit(k, k) < enough) & (merit(i, k) >= enough);
                if (marks(i)[k] != 0 && any(better)) {
                    swap_rows(k, i, better);
                }
            }
        }

        /// The pivot is replaced by its inverse.
        void eliminate(std::size_t k) {
            Number* const pivots = row(k);
            pivots[k] = (marks(k)[k] != 0 ? pivots[k] : Number{}).inverse();
            const std::uint32_t* const used = marks(k);
            for (std::size_t i = k + 1; i < n_; ++i) {
                std::uint32_t* const marked = marks(i);
                if (marked[k] == 0) {
                    continue;
                }
                Number* const target = row(i);
                const Number factor = -target[k] * pivots[k];
                for (std::size_t j = k + 1; j < n_ + 2; ++j) {
                    if (used[j] == 0) {
                        continue;
                    }
                    if (marked[j] != 0) {
                        target[j].add_product(factor, pivots[j]);
                    } else {
                        target[j] = factor * pivots[j];
                        marked[j] = 1;
                    }
                }
            }
        }

        /// The right sides become the negatives of the solutions.
        void substitute() {
            for (std::size_t i = n_; i-- > 0;) {
                Number step = row(i)[n_];
                Number slope = row(i)[n_ + 1];
                for (std::size_t j = i + 1; j < n_; ++j) {
                    if (marks(i)[j] != 0) {
                        step.add_product(row(i)[j], row(j)[n_]);
                        slope.add_product(row(i)[j], row(j)[n_ + 1]);
                    }
                }
                row(i)[n_] = -(step = step * row(i)[i]);
                row(i)[n_ + 1] = -(slope = slope * row(i)[i]);
                Floats* const out = own(i);
                out[at_step] = step.re.high;
                out[at_step + 1] = step.im.high;
                out[at_slope] = slope.re.high;
                out[at_slope + 1] = slope.im.high;
            }
        }

        const PathStep& task_;
        std::size_t n_;
        std::size_t width_;
        Floats* places_;
        Number* slots_;
        Number* cells_;
    };

    template <class Real>
    [[gnu::flatten]] static void step(const PathStep& task) {
        Solver<Real>(task).run();
    }
};

}  // namespace gbmod::detail
