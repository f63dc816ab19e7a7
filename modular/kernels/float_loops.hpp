// The step of float_kernel.hpp, written once over an instruction set and a precision.
//
// It evaluates H, its Jacobian matrix J and its slope by s, and solves J [step, slope] = [H, -H_s]
// by Gauss's elimination. Marks say which cells can be nonzero, so a sparse system stays cheap. The
// lanes share a pivot row where one suits them all, and otherwise exchange rows each for itself.
//
// An instruction set gives the type Floats, and product_error(a, b, p), which is a b - p exactly.
#pragma once

#include <type_traits>

#include "modular/kernels/float_kernel.hpp"

namespace gbmod::detail {

template <class Isa>
class FloatLoops {
public:
    static constexpr FloatKernel kernel() { return {lanes, step}; }

private:
    using Floats = typename Isa::Floats;
    using Mask = decltype(Floats{} < Floats{});
    static constexpr std::size_t lanes = sizeof(Floats) / sizeof(double);

    /// A sum of doubles. Each rounding error of one part goes to the next (Ogita, Rump and Oishi,
    /// "Accurate sum and dot product"). A product is left for the next sum to put in order.
    template <std::size_t Parts>
    struct Expansion {
        Floats part[Parts];  // NOLINT(modernize-avoid-c-arrays): std::array has functions.

        static Expansion of(Floats high, Floats low = Floats{}) {
            Expansion sum{{high}};
            if constexpr (Parts > 1) {
                sum.part[1] = low;
            }
            return sum;
        }
        static Expansion of(const SlotTerm& term) {
            Expansion sum;
            each<0, Parts>([&](auto k) { sum.part[k] = term.parts[k] - Floats{}; });
            return sum;
        }
        static Expansion choose(Mask mask, Expansion a, const Expansion& b) {
            each<0, Parts>([&](auto k) { a.part[k] = mask ? a.part[k] : b.part[k]; });
            return a;
        }

        Expansion operator-() const {
            Expansion negative;
            each<0, Parts>([&](auto k) { negative.part[k] = -part[k]; });
            return negative;
        }
        Expansion operator+(const Expansion& b) const {
            Expansion sum = *this;
            each<0, Parts>([&](auto k) { sum.template add<k>(b.part[k]); });
            // Where the first parts cancel, each pass brings a later one forward.
            each<1, Parts>([&](auto /*pass*/) {
                each<1, Parts>(
                    [&](auto k) { add_exactly(sum.part[Parts - 1 - k], sum.part[Parts - k]); });
            });
            return sum;
        }
        Expansion operator*(const Expansion& b) const {
            Expansion sum{{part[0] * b.part[0]}};
            if constexpr (Parts > 1) {
                sum.part[1] = Isa::product_error(part[0], b.part[0], sum.part[0]);
            }
            each<1, Parts>([&](auto level) {
                each<0, level + 1>([&](auto k) {
                    const Floats product = part[k] * b.part[level - k];
                    sum.template add<level>(product);
                    if constexpr (level + 1 < Parts) {
                        sum.template add<level + 1>(
                            Isa::product_error(part[k], b.part[level - k], product));
                    }
                });
            });
            return sum;
        }
        [[nodiscard]] Expansion inverse() const {
            Expansion rough = of(1 / part[0]);
            each<1, Parts>([&](auto /*round*/) {
                rough = rough + rough * (of(Floats{} + 1) + -*this * rough);
            });
            return rough;
        }

        template <std::size_t Level>
        void add(Floats x) {
            each<Level, Parts - 1>([&](auto k) { add_exactly(part[k], x); });
            part[Parts - 1] += x;
        }
    };

    /// A loop that is unrolled, and whose index is a constant.
    template <std::size_t First, std::size_t End, class Body>
    static void each(Body body) {
        if constexpr (First < End) {
            body(std::integral_constant<std::size_t, First>());
            each<First + 1, End>(body);
        }
    }

    /// a becomes the rounded sum, and b its error.
    static void add_exactly(Floats& a, Floats& b) {
        const Floats sum = a + b;
        const Floats taken = sum - a;
        b = (a - (sum - taken)) + (b - taken);
        a = sum;
    }

    template <class Real>
    struct Complex {
        Real re;
        Real im;

        static Complex at(const Floats* place) { return {Real::of(place[0]), Real::of(place[1])}; }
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
            return larger(re.part[0], -re.part[0]) + larger(im.part[0], -im.part[0]);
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
        [[nodiscard]] Floats& scale(std::size_t i) const { return row(i)[n_ + 2].re.part[0]; }

        void fill_slots() {
            slots_[0] = {Real::of(Floats{} + 1), Real{}};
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
                    const Real c = Real::of(*term);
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
            const Real degree = Real::of(task_.powers[i].degree - Floats{});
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
                out[at_step] = step.re.part[0];
                out[at_step + 1] = step.im.part[0];
                out[at_slope] = slope.re.part[0];
                out[at_slope + 1] = slope.im.part[0];
            }
        }

        const PathStep& task_;
        std::size_t n_;
        std::size_t width_;
        Floats* places_;
        Number* slots_;
        Number* cells_;
    };

    template <std::size_t Parts>
    [[gnu::flatten]] static void step_in(const PathStep& task) {
        Solver<Expansion<Parts>>(task).run();
    }

    static void step(const PathStep& task, std::size_t parts) {
        each<1, most_parts + 1>(
            [&](auto own) { return own == parts ? step_in<own>(task) : void(); });
    }
};

}  // namespace gbmod::detail
