#include "lib/numeric/secular.hpp"

#include <optional>

#include "lib/monomial/exponents.hpp"

namespace gbmod::detail {
namespace {

using Complex = std::complex<double>;

/// The library's guards against overflow would take most of the time.
Complex reciprocal(Complex z) {
    const double norm = z.real() * z.real() + z.imag() * z.imag();
    return norm > 1e-280 && norm < 1e280 ? std::conj(z) * (1 / norm) : 1.0 / z;
}

double size_of(Complex z) {
    return std::abs(z.real()) + std::abs(z.imag());
}

/// Nothing if rounding hides the value there. The root's own node is multiplied out, since the root
/// can lie on it.
std::optional<Complex> aberth_step(const SecularEquation& equation,
                                   const std::vector<Complex>& roots, std::size_t i) {
    const Complex x = roots[i];
    Complex sum = equation.one;
    double sizes = equation.one;
    Complex slope = 0;
    Complex attraction = 0;
    const auto add = [&](Complex node, Complex weight, Complex root) {
        const Complex nearness = reciprocal(x - node);
        const Complex term = weight * nearness;
        sum += term;
        sizes += size_of(term);
        slope -= term * nearness;
        attraction += nearness - reciprocal(x - root);
    };
    for (std::size_t j = 0; j < roots.size(); ++j) {
        add(std::conj(equation.nodes[j]), std::conj(equation.weights[j]), std::conj(roots[j]));
        if (j != i) {
            add(equation.nodes[j], equation.weights[j], roots[j]);
        }
    }
    const Complex offset = x - equation.nodes[i];
    const Complex value = offset * sum + equation.weights[i];
    if (size_of(value) <= 0x1p-46 * (size_of(offset) * sizes + size_of(equation.weights[i]))) {
        return std::nullopt;
    }
    return value / (sum + offset * slope + value * attraction);
}

}  // namespace

std::vector<Complex> SecularEquation::upper_roots(const Monitor& monitor) const {
    std::vector<Complex> roots = nodes;
    std::vector<std::uint32_t> moving = indices(roots.size());
    for (int sweep = 0; !moving.empty() && sweep < 60; ++sweep) {
        std::erase_if(moving, [&](std::uint32_t i) {
            monitor.poll();
            const std::optional<Complex> step = aberth_step(*this, roots, i);
            if (!step || !std::isfinite(size_of(*step))) {
                return true;
            }
            roots[i] -= *step;
            roots[i].imag(std::abs(roots[i].imag()));
            return size_of(*step) < 0x1p-50 * size_of(roots[i]);
        });
    }
    return roots;
}

}  // namespace gbmod::detail
