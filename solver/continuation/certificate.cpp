#include "solver/continuation/certificate.hpp"

namespace gbmod::detail {
namespace {

/// Pairs of doubles give this many bits unless the zero is badly conditioned.
constexpr slong first_bits = 76;
/// Each of the two norms must be below this. What is missing to a half covers their rounding.
constexpr double largest_norm = 0.4;

/// An upper bound on the modulus.
double size_of(Machine z) {
    return std::abs(z.real()) + std::abs(z.imag());
}

double radius_of(const Ball& z) {
    return mag_get_d(arb_radref(z.re())) + mag_get_d(arb_radref(z.im()));
}

/// By Gauss and Jordan. It need not be finite.
std::vector<Machine> inverse_matrix(std::vector<Machine> a, std::size_t n) {
    std::vector<std::size_t> pivots(n);
    for (std::size_t k = 0; k < n; ++k) {
        std::size_t& best = pivots[k] = k;
        for (std::size_t i = k + 1; i < n; ++i) {
            best = size_of(a[i * n + k]) > size_of(a[best * n + k]) ? i : best;
        }
        const std::span row(&a[k * n], n);
        if (best != k) {
            std::ranges::swap_ranges(row, std::span(&a[best * n], n));
        }
        const Machine scale = 1.0 / std::exchange(row[k], 1);
        std::ranges::for_each(row, [&](Machine& z) { z *= scale; });
        for (std::size_t i = 0; i < n; ++i) {
            const Machine factor = i == k ? 0 : std::exchange(a[i * n + k], 0);
            for (std::size_t j = 0; factor != 0.0 && j < n; ++j) {
                a[i * n + j] -= factor * row[j];
            }
        }
    }
    for (std::size_t k = n; k-- > 0;) {
        for (std::size_t i = 0; i < n; ++i) {
            std::swap(a[i * n + k], a[i * n + pivots[k]]);
        }
    }
    return a;
}

/// The binary logarithm of the size that a coordinate's radius is measured against.
slong unit_of(const Ball& z) {
    return static_cast<slong>(std::clamp(log_size(z), -10.0, 1e9));
}

/// Divides each row by about its largest entry, after multiplying the columns by their units.
void equilibrate(Balls& matrix, Balls& values, const Balls& centre) {
    const std::size_t n = centre.size();
    std::vector<slong> units(n);
    std::ranges::transform(centre, units.begin(), unit_of);
    for (std::size_t i = 0; i < n; ++i) {
        const std::span row(&matrix[i * n], n);
        std::optional<slong> largest;
        for (std::size_t j = 0; j < n; ++j) {
            if (acb_is_zero(row[j].get()) == 0) {
                const slong size =
                    units[j] + static_cast<slong>(std::clamp(log_size(row[j]), -1e9, 1e9));
                largest = std::max(largest.value_or(size), size);
            }
        }
        for (std::size_t j = 0; j < n; ++j) {
            acb_mul_2exp_si(row[j].get(), row[j].get(), units[j] - largest.value_or(0));
        }
        acb_mul_2exp_si(values[i].get(), values[i].get(), -largest.value_or(0));
    }
}

/// Gauss's elimination on the middles, which skips the zeros. It gives its work.
double newton_step(const Program& program, Balls& centre, slong precision) {
    const std::size_t n = centre.size();
    Balls values = program.values(centre, precision);
    Balls matrix = program.jacobian(centre, precision);
    equilibrate(matrix, values, centre);
    double products = 0;
    const auto subtract = [&](Ball& sum, const Ball& a, const Ball& b) {
        if (acb_is_zero(a.get()) == 0 && acb_is_zero(b.get()) == 0) {
            acb_approx_dot(sum.get(), sum.get(), 1, a.get(), 1, b.get(), 1, 1, precision);
            ++products;
        }
    };
    const auto row = [&](std::size_t i) { return std::span(&matrix[i * n], n); };
    for (std::size_t k = 0; k < n; ++k) {
        std::size_t best = k;
        for (std::size_t i = k + 1; i < n; ++i) {
            const bool is_zero = acb_is_zero(row(i)[k].get()) != 0;
            best = !is_zero && log_size(row(i)[k]) > log_size(row(best)[k]) + 4 ? i : best;
        }
        if (best != k) {
            std::ranges::swap_ranges(row(k), row(best));
            std::swap(values[k], values[best]);
        }
        Ball& inverse = row(k)[k];
        acb_get_mid(inverse.get(), inverse.get());
        acb_inv(inverse.get(), inverse.get(), precision);
        for (std::size_t i = k + 1; i < n; ++i) {
            if (Ball& factor = row(i)[k]; acb_is_zero(factor.get()) == 0) {
                acb_mul(factor.get(), factor.get(), inverse.get(), precision);
                for (std::size_t j = k + 1; j < n; ++j) {
                    subtract(row(i)[j], factor, row(k)[j]);
                }
                subtract(values[i], factor, values[k]);
            }
        }
    }
    for (std::size_t i = n; i-- > 0;) {
        for (std::size_t j = i + 1; j < n; ++j) {
            subtract(values[i], row(i)[j], values[j]);
        }
        acb_mul(values[i].get(), values[i].get(), row(i)[i].get(), precision);
    }
    for (std::size_t v = 0; v < n; ++v) {
        acb_mul_2exp_si(values[v].get(), values[v].get(), unit_of(centre[v]));
        acb_sub(centre[v].get(), centre[v].get(), values[v].get(), precision);
        acb_get_mid(centre[v].get(), centre[v].get());
    }
    return program.ball_work(precision) + products * ball_product_work(precision);
}

/// The system on one box, in units of the radii.
class BoxTest {
public:
    BoxTest(const Program& program, const Balls& centre, slong bits, slong spare)
        : n_(centre.size()),
          precision_(64 + spare),
          box_(centre),
          work_(program.ball_work(bits + spare)) {
        const bool real = std::ranges::all_of(centre, &Ball::is_real);
        for (std::size_t v = 0; v < n_; ++v) {
            const slong radius = unit_of(centre[v]) - bits;
            arb_add_error_2exp_si(box_[v].re(), radius);
            if (!real) {
                arb_add_error_2exp_si(acb_imagref(box_[v].get()), radius);
            }
        }
        values_ = program.values(centre, bits + spare);
        matrix_ = program.jacobian(box_, precision_);
        equilibrate(matrix_, values_, centre);
        std::ranges::for_each(values_, [&](Ball& z) { acb_mul_2exp_si(z.get(), z.get(), bits); });
        if (!in_doubles()) {
            in_balls();
        }
    }

    /// If not, a smaller box is needed.
    [[nodiscard]] bool contracts() const { return contraction_ < largest_norm; }
    /// Whether the box holds just one zero.
    [[nodiscard]] bool passes() const { return contracts() && shift_ < largest_norm; }
    [[nodiscard]] Balls& box() { return box_; }
    [[nodiscard]] double work() const { return work_; }

private:
    /// With bounds on the rounding that hold for any order of the sums. False if doubles do not
    /// show the contraction.
    bool in_doubles() {
        work_ += 6.0 * static_cast<double>(n_ * n_ * (n_ + 20));
        const double rounding = static_cast<double>(n_ + 4) * 0x1p-50;
        constexpr double underflow = 0x1p-900;
        std::vector<Machine> middle(n_ * n_);
        std::vector<Machine> values(n_);
        std::vector<double> row_errors(n_, underflow);
        std::vector<double> value_errors(n_);
        for (std::size_t i = 0; i < n_; ++i) {
            for (std::size_t k = i * n_; k < (i + 1) * n_; ++k) {
                if (acb_is_zero(matrix_[k].get()) == 0) {
                    middle[k] = to_complex(matrix_[k]);
                    row_errors[i] += radius_of(matrix_[k]) + rounding * size_of(middle[k]);
                }
            }
            values[i] = to_complex(values_[i]);
            value_errors[i] = radius_of(values_[i]) + rounding * size_of(values[i]) + underflow;
        }
        const std::vector<Machine> inverse = inverse_matrix(middle, n_);
        contraction_ = shift_ = 0;
        for (std::size_t i = 0; i < n_; ++i) {
            std::vector<Machine> row(n_);
            row[i] = -1;
            Machine step;
            double contraction = 0;
            double shift = 0;
            for (std::size_t k = 0; k < n_; ++k) {
                const Machine c = inverse[i * n_ + k];
                for (std::size_t j = 0; j < n_; ++j) {
                    row[j] += middle[k * n_ + j] == 0.0 ? 0 : c * middle[k * n_ + j];
                }
                step += c * values[k];
                contraction += size_of(c) * row_errors[k];
                shift += size_of(c) * value_errors[k];
            }
            for (const Machine z : row) {
                contraction += size_of(z);
            }
            shift += size_of(step);
            if (!(contraction < largest_norm)) {
                return false;
            }
            contraction_ = std::max(contraction_, contraction);
            shift_ = std::max(shift_, std::isnan(shift) ? HUGE_VAL : shift);
        }
        return true;
    }

    void in_balls() {
        work_ += static_cast<double>(n_ * n_ * n_) * ball_product_work(precision_);
        contraction_ = shift_ = HUGE_VAL;
        BallMatrix matrix(n_);
        BallMatrix inverse(n_);
        _acb_vec_set(matrix(0, 0), matrix_[0].get(), std::ssize(matrix_));
        if (acb_mat_approx_inv(inverse.get(), matrix.get(), precision_) == 0) {
            return;
        }
        acb_mat_get_mid(inverse.get(), inverse.get());
        acb_mat_mul(matrix.get(), inverse.get(), matrix.get(), precision_);
        contraction_ = shift_ = 0;
        for (std::size_t i = 0; i < n_; ++i) {
            acb_sub_ui(matrix(i, i), matrix(i, i), 1, precision_);
            Ball entry;
            double contraction = 0;
            for (std::size_t j = 0; j < n_; ++j) {
                acb_set(entry.get(), matrix(i, j));
                contraction += std::exp2(log_size(entry));
            }
            acb_dot(entry.get(), nullptr, 0, inverse(i, 0), 1, values_[0].get(), 1,
                    static_cast<slong>(n_), precision_);
            contraction_ = std::max(contraction_, contraction);
            shift_ = std::max(shift_, std::exp2(log_size(entry)));
        }
    }

    std::size_t n_;
    slong precision_;
    Balls box_;
    double work_;
    Balls values_;
    Balls matrix_;
    /// Bounds on |I - C J| and on |C F|.
    double contraction_ = HUGE_VAL;
    double shift_ = HUGE_VAL;
};

}  // namespace

std::optional<SimpleZero> SimpleZero::near(const Program& program, Balls centre, double& work) {
    const auto is_off_axis = [](const Ball& z) { return arb_contains_zero(z.im()) == 0; };
    const bool real = std::ranges::all_of(centre, &Ball::is_real);
    slong bits = first_bits;
    for (slong round = 0; round < 6; ++round) {
        const slong spare = 52 + 64 * round;
        work += round > 0 ? newton_step(program, centre, bits + spare) : 0;
        BoxTest test(program, centre, bits, spare);
        work += test.work();
        if (test.passes() && (real || std::ranges::any_of(test.box(), is_off_axis))) {
            return SimpleZero(std::move(test.box()), bits, spare);
        }
        bits += test.passes() || !test.contracts() ? 40 : 0;
    }
    return std::nullopt;
}

// The box is so small that each step of Newton's method gains, and soon doubles the bits. So the
// loop ends once the spare bits outweigh the rounding. A box within the old one has the same zero.
double SimpleZero::refine(const Program& program, slong bits, const Monitor& monitor) {
    if (bits <= bits_) {
        return 0;
    }
    bits = std::max(bits, bits_ + 16);
    double work = 0;
    Balls centre = box_;
    std::ranges::for_each(centre, [](Ball& z) { acb_get_mid(z.get(), z.get()); });
    const auto holds = [](const Ball& a, const Ball& b) { return acb_contains(a.get(), b.get()); };
    for (slong known = bits_, spare = spare_;; monitor.poll()) {
        known = std::min(2 * known, bits);
        work += newton_step(program, centre, known + spare);
        if (known == bits) {
            BoxTest test(program, centre, bits, spare);
            work += test.work();
            if (test.passes() && std::ranges::equal(box_, test.box(), holds)) {
                *this = {std::move(test.box()), bits, spare_};
                return work;
            }
            spare += spare / 2;
        }
    }
}

}  // namespace gbmod::detail
