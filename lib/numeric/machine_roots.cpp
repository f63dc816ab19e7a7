#include "lib/numeric/machine_roots.hpp"

#include <numbers>

#include "lib/numeric/aberth.hpp"
#include "lib/numeric/secular.hpp"
#include "lib/support/parallel.hpp"

namespace gbmod::detail {
namespace {

using Complex = std::complex<double>;

bool is_bounded(Complex z) {
    return std::isfinite(std::abs(z));
}

/// Beyond 2 to this power and its inverse, products of roots would leave the machine numbers.
constexpr double widest_size = 500;

class MachineSearch {
public:
    MachineSearch(const IntegerUnivariate& f, const std::vector<Interval>& real,
                  const std::vector<double>& sizes, const Monitor& monitor)
        : f_(f), alone_({f}), monitor_(monitor) {
        for (Interval interval : real) {
            real_.push_back(to_complex(refine_root(alone_, interval, 53, monitor)).real());
        }
        const std::size_t count = (sizes.size() - real.size()) / 2;
        for (std::size_t i = 0; i < count; ++i) {
            const double turn = std::fmod(0.3 + std::numbers::phi * static_cast<double>(i), 1);
            upper_.push_back(std::polar(std::exp2(sizes[(2 * i + 1) * sizes.size() / (2 * count)]),
                                        (0.02 + 0.96 * turn) * std::numbers::pi));
        }
        loss_.resize(count, 64);
    }

    /// A measured one for each root, or none if the search went astray.
    std::vector<Estimate> estimates(const Newton& newton) {
        if (!settle()) {
            return {};
        }
        std::vector<Estimate> list;
        for (std::size_t i = 0; i < upper_.size(); ++i) {
            list.push_back({.z = to_ball(upper_[i]), .loss = loss_[i]});
        }
        for (const double x : real_) {
            list.push_back({.z = to_ball(x), .loss = loss_[0]});
        }
        for_each(list.size(), [&](std::size_t i) { newton.measure(list[i]); });
        for (std::size_t i = 0; i < upper_.size(); ++i) {
            Estimate mirrored = list[i];
            acb_conj(mirrored.z.get(), mirrored.z.get());
            acb_conj(mirrored.step.get(), mirrored.step.get());
            list.push_back(std::move(mirrored));
        }
        return list;
    }

private:
    void for_each(std::size_t count, const std::function<void(std::size_t)>& task) const {
        parallel_for(count * upper_.size() > 1000 ? monitor_.options().threads : 1, count,
                     [&](std::size_t i) {
                         monitor_.poll();
                         task(i);
                     });
    }

    /// Whether the places are of any use. In a cluster they end as close as machine numbers can be.
    bool settle() {
        std::vector<Ball> weights(upper_.size());
        for (std::size_t round = 0; round < 30 + upper_.size() / 4; ++round) {
            for_each(weights.size(), [&](std::size_t i) { weights[i] = weight(i); });
            double largest = 0;
            for (const Ball& own : weights) {
                if (acb_is_finite(own.get()) == 0) {
                    return round > 0 && std::ranges::all_of(upper_, is_bounded);
                }
                largest = std::max(largest, log_size(own));
            }
            const slong shift = std::max<slong>(0, static_cast<slong>(largest) - 300);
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
                break;
            }
        }
        return std::ranges::all_of(upper_, is_bounded);
    }

    /// In the secular equation at the present places, to 50 bits unless it is too small to matter.
    Ball weight(std::size_t i) {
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

    const IntegerUnivariate& f_;
    BallPolynomials alone_;
    const Monitor& monitor_;
    std::vector<double> real_;
    std::vector<Complex> upper_;
    /// What cancellation has cost so far at each.
    std::vector<slong> loss_;
};

}  // namespace

std::vector<Estimate> machine_estimates(const IntegerUnivariate& f, const Newton& newton,
                                        const std::vector<Interval>& real, const Monitor& monitor) {
    const std::vector<double> sizes = root_sizes(f);
    return -widest_size < sizes.front() && sizes.back() < widest_size
               ? MachineSearch(f, real, sizes, monitor).estimates(newton)
               : std::vector<Estimate>();
}

}  // namespace gbmod::detail
