// Polynomials in one variable on the kernels: a shifted polynomial is a row of a matrix of
// stride 1. These are the quadratic algorithms. Vectorised, they beat FLINT's at the degrees that
// FGLM reaches.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "lib/monomial/exponents.hpp"
#include "modular/field/dense.hpp"
#include "modular/field/field.hpp"
#include "modular/field/run.hpp"

namespace gbmod::detail {

template <WordField Field>
class Univariates {
public:
    using Element = typename Field::Element;
    /// From the constant term up. Zeros at the top are allowed.
    using Poly = std::vector<Element>;

    Univariates(const Field& field, Meter& meter) : field_(field), meter_(meter) {}

    [[nodiscard]] Poly derivative(const Poly& f) const {
        Poly result;
        Element power = 0;
        for (std::size_t k = 1; k < f.size(); ++k) {
            result.push_back(field_.multiply(f[k], power = field_.add(power, field_.one())));
        }
        return result;
    }

    /// The least monic polynomial that generates all the sequences, which are of one length
    /// (Schmidt and Sidorenko, "Multi-sequence linear shift-register synthesis: the varying length
    /// case"). For m unrelated ones, that need only pass 1 + 1 / m times its degree.
    [[nodiscard]] Poly minimal_polynomial(std::span<const Poly> sequences) const {
        const std::size_t length = sequences[0].size();
        // The coefficients descend. Each has zeros before it to shift in, and after it to pad.
        const std::size_t lead = length + 16;
        struct Register {
            Poly store;
            std::size_t degree = 0;
            /// The number of terms read when it failed, and the inverse of its error then.
            std::size_t failed_at = 0;
            Element inverse_error{};
        };
        Register current{Poly(2 * lead + 16)};
        std::vector<Register> saved(sequences.size(), current);
        current.store[lead] = field_.one();
        Poly copy;
        for (std::size_t n = 1; n <= length; ++n) {
            meter_.charge(register_term_work * sequences.size() * current.degree);
            for (std::size_t j = 0; j < sequences.size() && n > current.degree; ++j) {
                const Element error =
                    field_.convolve(&current.store[lead], &sequences[j][n - 1], current.degree + 1);
                if (error == 0) {
                    continue;
                }
                Register& old = saved[j];
                const std::size_t shift = n - old.failed_at;
                const bool grows = shift + old.degree > current.degree;
                if (grows) {
                    copy = current.store;
                }
                const std::uint32_t row = 0;
                const Element weight = field_.multiply(error, old.inverse_error);
                field_.subtract({&current.store[lead + shift], &old.store[lead], 0, &row, &weight,
                                 1, round_up(old.degree + 1, 16)});
                if (grows) {
                    old.store.swap(copy);
                    old.degree = std::exchange(current.degree, shift + old.degree);
                    old.failed_at = n;
                    old.inverse_error = field_.inverse(error);
                }
            }
        }
        const auto top = current.store.rend() - static_cast<std::ptrdiff_t>(lead);
        return Poly(top - static_cast<std::ptrdiff_t>(current.degree + 1), top);
    }

    /// N such that N / f is the sum of sequence[k] / t^(k + 1), for a monic f that generates it.
    [[nodiscard]] Poly numerator(const Poly& f, const Poly& sequence) const {
        const std::size_t degree = f.size() - 1;
        Poly padded(f.begin() + 1, f.end());
        padded.resize(2 * degree + 16);
        Poly result(round_up(degree, 16));
        field_.subtract({result.data(), padded.data(), 1, indices(degree).data(), sequence.data(),
                         degree, result.size()});
        result.resize(degree);
        return divided(std::move(result), field_.negative(field_.one()));
    }

    /// Of a modulo f, which has a higher degree; nothing if they have a common factor.
    [[nodiscard]] std::optional<Poly> inverse(const Poly& a, const Poly& f) const {
        auto [remainder, cofactor] = euclid(f, a);
        return remainder.empty() ? std::nullopt
                                 : std::optional(divided(std::move(cofactor), remainder[0]));
    }

    /// Each of `factors` times a, modulo the monic f. All have a lower degree than f, and each
    /// factor and each product has one coefficient for every lower power.
    [[nodiscard]] std::vector<Poly> multiply(const std::vector<Poly>& factors, const Poly& a,
                                             Poly f) const {
        const std::size_t degree = f.size() - 1;
        const std::size_t length = round_up(degree, 16);
        f.back() = 0;
        f.resize(length);
        // The rows are -a t^k modulo f, a cache's worth at a time.
        constexpr std::size_t portion = 64;
        const std::vector<std::uint32_t> first_rows = indices(portion);
        Dense<Element> rows(portion + 1, degree);
        std::ranges::transform(a, rows[portion], [&](Element c) { return field_.negative(c); });
        std::vector<Poly> products(factors.size(), Poly(length));
        for (std::size_t k = 0; k < degree; k += portion) {
            const std::size_t count = std::min(portion, degree - k);
            meter_.charge(count * length * (shift_products + factors.size()) / products_per_cycle);
            std::copy_n(rows[portion], degree, rows[0]);
            for (std::size_t i = 0; i < count; ++i) {
                rows[i + 1][0] = 0;
                std::copy_n(rows[i], degree - 1, rows[i + 1] + 1);
                field_.subtract(
                    {rows[i + 1], f.data(), 0, first_rows.data(), rows[i] + degree - 1, 1, length});
            }
            for (std::size_t i = 0; i < factors.size(); ++i) {
                field_.subtract({products[i].data(), rows[0], rows.stride(), first_rows.data(),
                                 factors[i].data() + k, count, length});
            }
        }
        for (Poly& product : products) {
            product.resize(degree);
        }
        return products;
    }

private:
    /// For each term of a shift register at each step: a scalar product, and an update.
    static constexpr std::size_t register_term_work = 4;
    /// For each term at each step of Euclid's algorithm, which changes a remainder and a cofactor.
    static constexpr std::size_t euclid_term_work = 2;
    /// A row times t modulo f is a copy and a short sum, so it counts as several products a term.
    static constexpr std::size_t shift_products = 3;

    [[nodiscard]] Poly divided(Poly f, Element divisor) const {
        const Element factor = field_.inverse(divisor);
        for (Element& c : f) {
            c = field_.multiply(c, factor);
        }
        return f;
    }

    /// The first constant remainder in Euclid's algorithm on a and the
    /// shorter b, and s such that it is s b modulo a. Neither has zeros at the top.
    [[nodiscard]] std::pair<Poly, Poly> euclid(const Poly& a, const Poly& b) const {
        // Two remainders and two cofactors share one array, with zeros below each to shift in.
        const auto room = static_cast<std::uint32_t>(2 * round_up(a.size(), 16) + 16);
        Poly store(4 * std::size_t{room} + 16);
        struct Slot {
            std::uint32_t at;
            std::size_t size;
        };
        const auto trim = [&](Slot& slot) {
            while (slot.size > 0 && store[slot.at + slot.size - 1] == 0) {
                --slot.size;
            }
        };
        std::array<Slot, 2> r{{{room / 2, a.size()}, {room / 2 + room, b.size()}}};
        std::array<Slot, 2> s{{{room / 2 + 2 * room, 0}, {room / 2 + 3 * room, 1}}};
        std::ranges::copy(a, &store[r[0].at]);
        std::ranges::copy(b, &store[r[1].at]);
        store[s[1].at] = field_.one();
        for (trim(r[1]); r[1].size > 1; std::swap(r[0], r[1]), std::swap(s[0], s[1])) {
            meter_.charge(euclid_term_work * a.size());
            while (r[0].size >= r[1].size) {
                // Scaling by the divisor's lead spares an inversion.
                const auto shift = static_cast<std::uint32_t>(r[0].size - r[1].size);
                const std::array<Element, 2> weights{
                    field_.add(field_.one(), field_.negative(store[r[1].at + r[1].size - 1])),
                    store[r[0].at + r[0].size - 1]};
                for (std::array<Slot, 2>* pair : {&r, &s}) {
                    auto& [own, other] = *pair;
                    own.size = std::max(own.size, other.size + shift);
                    const std::array<std::uint32_t, 2> rows{own.at, other.at - shift};
                    field_.subtract({&store[own.at], store.data(), 1, rows.data(), weights.data(),
                                     2, round_up(own.size, 16)});
                    trim(own);
                }
            }
        }
        const auto value = [&](const Slot& slot) {
            return Poly(&store[slot.at], &store[slot.at + slot.size]);
        };
        return {value(r[1]), value(s[1])};
    }

    const Field& field_;
    Meter& meter_;
};

}  // namespace gbmod::detail
