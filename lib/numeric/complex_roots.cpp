#include "lib/numeric/complex_roots.hpp"

#include <numbers>

#include "lib/numeric/secular.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Complex = std::complex<double>;

Complex to_complex(const Ball& z) {
    return {arf_get_d(arb_midref(z.re()), ARF_RND_NEAR),
            arf_get_d(arb_midref(z.im()), ARF_RND_NEAR)};
}

Ball to_ball(Complex z) {
    Ball ball;
    acb_set_d_d(ball.get(), z.real(), z.imag());
    return ball;
}

slong exponent_of(const Ball& z) {
    return std::max(arf_abs_bound_lt_2exp_si(arb_midref(z.re())),
                    arf_abs_bound_lt_2exp_si(arb_midref(z.im())));
}

/// The sizes of the roots, roughly and ascending, from the upper hull of the coefficients' sizes.
std::vector<double> root_sizes(const IntegerUnivariate& f) {
    const auto size = [&](slong k) {
        slong exponent = 0;
        const double mantissa = fmpz_get_d_2exp(&exponent, f.get()->coeffs + k);
        return std::log2(std::abs(mantissa)) + static_cast<double>(exponent);
    };
    std::vector<double> sizes;
    for (slong from = 0; from < f.degree();) {
        const auto slope = [&](slong to) {
            return (size(to) - size(from)) / static_cast<double>(to - from);
        };
        slong best = f.degree();
        for (slong to = best - 1; to > from; --to) {
            best = slope(to) > slope(best) ? to : best;
        }
        sizes.resize(static_cast<std::size_t>(best), std::exp2(-slope(best)));
        from = best;
    }
    return sizes;
}

/// Arb starts near the unit circle, and closes in slowly on a cluster. So the roots' mean is moved
/// to 0 first, and their spread to about 1.
std::vector<Ball> search_with_arb(IntegerUnivariate f, slong bits) {
    const FlintInteger mean(-f.coefficient(f.degree() - 1));
    const FlintInteger divisor(abs(f.coefficient(f.degree())) * f.degree());
    FlintInteger power(1);
    for (slong k = f.degree(); k >= 0; --k, fmpz_mul(power.get(), power.get(), divisor.get())) {
        fmpz_mul(f.get()->coeffs + k, f.get()->coeffs + k, power.get());
    }
    fmpz_poly_taylor_shift(f.get(), f.get(), mean.get());
    fmpz_poly_bound_roots(power.get(), f.get());
    const slong spread = static_cast<slong>(fmpz_bits(power.get())) - 2;
    scale_argument(f, spread);
    fmpz_poly_primitive_part(f.get(), f.get());
    std::vector<Ball> roots(static_cast<std::size_t>(f.degree()));
    arb_fmpz_poly_complex_roots(roots[0].get(), f.get(), 0, bits);
    for (Ball& root : roots) {
        acb_mul_2exp_si(root.get(), root.get(), spread);
        acb_add_fmpz(root.get(), root.get(), mean.get(), bits + 32);
        acb_div_fmpz(root.get(), root.get(), divisor.get(), bits + 32);
    }
    return roots;
}

}  // namespace

UpperRoots::UpperRoots(const IntegerUnivariate& f, const std::vector<Interval>& real,
                       const Monitor& monitor)
    : f_(f), alone_({f}), values_({f, f.derivative()}), monitor_(monitor) {
    for (Interval interval : real) {
        real_.push_back(to_complex(refine_root(alone_, interval, 53)).real());
    }
    const std::vector<double> sizes = root_sizes(f);
    const std::size_t count = (sizes.size() - real.size()) / 2;
    for (std::size_t i = 0; i < count; ++i) {
        const double turn = std::fmod(0.3 + std::numbers::phi * static_cast<double>(i), 1);
        upper_.push_back(std::polar(sizes[(2 * i + 1) * sizes.size() / (2 * count)],
                                    (0.02 + 0.96 * turn) * std::numbers::pi));
    }
    loss_.resize(count, 64);
    settled_ = settle();
}

/// In machine numbers, which is enough unless the roots are very close, large or small.
bool UpperRoots::settle() {
    std::vector<Ball> weights(upper_.size());
    for (std::size_t round = 0; round < 30 + upper_.size() / 4; ++round) {
        for_each(weights.size(), [&](std::size_t i) { weights[i] = weight(i); });
        slong largest = 0;
        for (const Ball& own : weights) {
            if (acb_is_finite(own.get()) == 0) {
                return false;
            }
            largest = std::max(largest, exponent_of(own));
        }
        const slong shift = std::max<slong>(0, largest - 300);
        SecularEquation equation{upper_, {}, std::exp2(static_cast<double>(-shift))};
        for (Ball& w : weights) {
            acb_mul_2exp_si(w.get(), w.get(), -shift);
            equation.weights.push_back(to_complex(w));
        }
        upper_ = equation.upper_roots(monitor_);
        // Where each root has moved by about its own weight alone, rounding has hidden nothing.
        const auto is_isolated = [&](std::uint32_t i) {
            return std::abs(upper_[i] - equation.nodes[i] + equation.weights[i]) <=
                   std::abs(equation.weights[i]) / 16 + 0x1p-48 * std::abs(upper_[i]);
        };
        if (shift == 0 && std::ranges::all_of(indices(upper_.size()), is_isolated)) {
            return true;
        }
    }
    return false;
}

/// In the secular equation at the present places, to 50 bits unless it is too small to matter.
Ball UpperRoots::weight(std::size_t i) {
    const Complex z = upper_[i];
    Complex product = 1;
    slong exponent = 0;
    const auto multiply = [&](Complex factor) {
        product *= factor;
        if (const double size = std::abs(product.real()) + std::abs(product.imag());
            size > 1e50 || size < 1e-50) {
            int own = 0;
            std::frexp(size, &own);
            product *= std::exp2(-own);
            exponent += own;
        }
    };
    std::ranges::for_each(real_, [&](double x) { multiply(z - x); });
    for (const Complex& other : upper_) {
        multiply(z - std::conj(other));
        multiply(&other == &upper_[i] ? 1 : z - other);
    }
    const Ball node = to_ball(z);
    Ball divisor = to_ball(product);
    acb_mul_2exp_si(divisor.get(), divisor.get(), exponent);
    acb_mul_fmpz(divisor.get(), divisor.get(), f_.get()->coeffs + f_.degree(), 64);
    Ball w;
    for (int attempt = 0; attempt < 24; ++attempt, loss_[i] += 32 + loss_[i] / 4) {
        acb_div(w.get(), alone_.at(node, 60 + loss_[i])[0].get(), divisor.get(), 64);
        Ball next;
        acb_sub(next.get(), node.get(), w.get(), 96);
        if (acb_rel_accuracy_bits(w.get()) >= 50 || acb_rel_accuracy_bits(next.get()) >= 60 ||
            acb_contains_zero(divisor.get()) != 0) {
            break;
        }
    }
    return w;
}

std::optional<std::vector<Ball>> UpperRoots::discs(slong bits) {
    std::vector<Ball> found(upper_.size());
    for_each(found.size(), [&](std::size_t i) { found[i] = polish(i, bits); });
    for (std::size_t i = 0; i < found.size(); ++i) {
        const auto meets = [&](const Ball& other) {
            return acb_overlaps(other.get(), found[i].get()) != 0;
        };
        if (arb_is_positive(found[i].im()) == 0 || acb_rel_accuracy_bits(found[i].get()) < bits ||
            std::ranges::any_of(std::span(found).first(i), meets)) {
            return std::nullopt;
        }
    }
    return found;
}

void UpperRoots::for_each(std::size_t count, const std::function<void(std::size_t)>& task) const {
    parallel_for(count * upper_.size() > 1000 ? monitor_.options().threads : 1, count,
                 [&](std::size_t i) {
                     monitor_.poll();
                     task(i);
                 });
}

/// f / f' at z, to `accuracy` bits unless z is a root to twice as many.
Ball UpperRoots::newton_step(const Ball& z, slong accuracy, slong& loss) const {
    Ball step;
    for (int attempt = 0; attempt < 24; ++attempt, loss += 32 + loss / 4) {
        const slong precision = 2 * accuracy + loss;
        const std::vector<Ball> values = values_.at(z, precision);
        acb_div(step.get(), values[0].get(), values[1].get(), accuracy + 32);
        Ball next;
        acb_sub(next.get(), z.get(), step.get(), 2 * accuracy + 32);
        if (acb_rel_accuracy_bits(next.get()) >= 2 * accuracy ||
            acb_rel_accuracy_bits(step.get()) >= accuracy) {
            break;
        }
    }
    return step;
}

/// By Newton's method, which doubles the digits at each step.
Ball UpperRoots::polish(std::size_t i, slong bits) {
    Ball z = to_ball(upper_[i]);
    const slong wanted = bits + 32 + values_.cancellation(1, z, values_.at(z, 60 + loss_[i])[1]);
    for (slong accuracy = 40;; accuracy = std::min(wanted, accuracy * 7 / 4)) {
        Ball step = newton_step(z, std::min(accuracy, wanted / 2 + 16), loss_[i]);
        if (accuracy == wanted) {
            acb_mul_si(step.get(), step.get(), f_.degree(), 32);
            acb_abs(step.re(), step.get(), 32);
            arb_add_error(z.re(), step.re());
            arb_add_error(acb_imagref(z.get()), step.re());
            return z;
        }
        acb_sub(z.get(), z.get(), step.get(), 2 * accuracy + 32);
        acb_get_mid(z.get(), z.get());
    }
}

std::vector<Ball> UpperRoots::enclose(slong bits) {
    if (auto found = settled_ ? discs(bits) : std::nullopt) {
        return std::move(*found);
    }
    std::vector<Ball> roots = search_with_arb(f_, bits + 3 * f_.degree() / 2);
    std::erase_if(roots, [](const Ball& root) { return arb_is_positive(root.im()) == 0; });
    return roots;
}

}  // namespace gbmod::detail
