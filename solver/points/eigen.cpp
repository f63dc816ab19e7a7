#include "solver/points/eigen.hpp"

#include "lib/polynomial/factors.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/support/random.hpp"
#include "solver/finite/finite_set.hpp"
#include "solver/points/decimals.hpp"
#include "solver/points/enclosures.hpp"

namespace gbmod::detail {
namespace {

/// Past this the QR algorithm in many digits would take days.
constexpr std::size_t largest_eigenproblem = 2000;
constexpr int max_doublings = 6;

/// The eigenvalues and eigenvectors of multiplication by a form with fixed random weights.
class Spectrum {
public:
    Spectrum(const Basis& basis, slong precision, const Monitor& monitor)
        : precision_(precision), values_(standard_monomials(basis).size()), vectors_(size()) {
        BallMatrix form(size());
        Random random(0);
        for (const std::string& name : basis.ring().variables()) {
            monitor.poll();
            const auto exact =
                multiplication_matrix(basis, Polynomial::variable(basis.ring(), name));
            const BallMatrix& matrix = matrices_.emplace_back(size());
            const ulong weight = 1 + random.below(1U << 30U);
            for (std::size_t k = 0; k < size() * size(); ++k) {
                const std::size_t i = k / size();
                const std::size_t j = k % size();
                if (const Polynomial& entry = exact[i][j].numerator; !entry.is_zero()) {
                    const mpq_class value = entry.term(0).coefficient;
                    acb_set_fmpz(matrix(i, j), FlintInteger(value.get_num()).get());
                    acb_div_fmpz(matrix(i, j), matrix(i, j), FlintInteger(value.get_den()).get(),
                                 precision);
                    acb_addmul_ui(form(i, j), matrix(i, j), weight, precision);
                }
            }
        }
        acb_mat_approx_eig_qr(values_[0].get(), nullptr, vectors_.get(), form.get(), nullptr, 0,
                              precision);
    }

    [[nodiscard]] std::size_t size() const { return values_.size(); }
    [[nodiscard]] const std::vector<Ball>& values() const { return values_; }

    /// For a simple eigenvalue, read off where its vector is largest.
    [[nodiscard]] std::vector<Ball> point(std::size_t k) const {
        const std::size_t row = least(size(), [&](std::size_t i, Ball& out) {
            acb_abs(out.re(), vectors_(i, k), 32);
            arb_neg(out.re(), out.re());
        });
        std::vector<Ball> coordinates(matrices_.size());
        for (std::size_t v = 0; v < matrices_.size(); ++v) {
            acb_struct* const sum = coordinates[v].get();
            for (std::size_t j = 0; j < size(); ++j) {
                acb_addmul(sum, matrices_[v](row, j), vectors_(j, k), precision_);
            }
            acb_div(sum, sum, vectors_(row, k), precision_);
        }
        return coordinates;
    }

    [[nodiscard]] std::size_t nearest(const Ball& value) const {
        return least(size(), [&](std::size_t i, Ball& out) {
            acb_sub(out.get(), values_[i].get(), value.get(), precision_);
            acb_abs(out.re(), out.get(), 32);
        });
    }

private:
    /// The index at which `measure` sets the least real part.
    template <class Measure>
    static std::size_t least(std::size_t count, Measure measure) {
        std::vector<Ball> measures(count);
        for (std::size_t i = 0; i < count; ++i) {
            measure(i, measures[i]);
        }
        return std::ranges::min(indices(count), [&](std::uint32_t a, std::uint32_t b) {
            return arf_cmp(arb_midref(measures[a].re()), arb_midref(measures[b].re())) < 0;
        });
    }

    slong precision_;
    std::vector<Ball> values_;
    BallMatrix vectors_;
    std::vector<BallMatrix> matrices_;
};

std::vector<Point> points_of(const Spectrum& spectrum, unsigned digits) {
    std::vector<Point> points(spectrum.size(), Point{{}, true, {}});
    for (std::size_t k = 0; k < points.size(); ++k) {
        for (const Ball& value : spectrum.point(k)) {
            points[k].coordinates.push_back(approximation(value, digits));
            points[k].real = points[k].real && points[k].coordinates.back().im == 0;
        }
    }
    return points;
}

}  // namespace

std::vector<Point> eigen_points(Computation& work, const Ideal& ideal, unsigned digits) {
    const Ring ring = ideal.ring().with_order(Order::grevlex());
    if (ring.characteristic() != 0 || !ring.parameters().empty()) {
        throw InputError("the eigenvalue method needs a system over Q without parameters");
    }
    const Ideal graded(ring, ideal.generators());
    const Basis basis = ideal.nonzero().empty()
                            ? work.basis(graded)
                            : saturate(work, graded, product(ideal.ring(), ideal.nonzero()));
    const std::size_t degree = standard_monomials(basis).size();
    if (degree > largest_eigenproblem) {
        throw InputError("the eigenvalue method takes at most 2000 solutions");
    }
    if (degree == 0) {
        return {};
    }
    // A multiple solution has no eigenvector of its own, so the points come from the radical.
    const std::optional<FiniteSet> simple = radical_of(work, {basis.ideal(), basis});
    const bool radical = !simple;
    const Basis& distinct = simple ? simple->graded : basis;

    // Close solutions, and coordinates of unlike sizes, show in the coefficients and cost about as
    // many bits. Past that, the precision doubles until it no longer matters.
    slong precision = bits_for(digits) + 64;
    for (const IntegerPolynomial& f : system_of(distinct.ideal())) {
        precision = std::max(precision, bits_for(digits) + static_cast<slong>(height(f)));
    }
    const Monitor& monitor = work.monitor();
    Spectrum spectrum(distinct, precision, monitor);
    std::vector<Point> points = points_of(spectrum, digits);
    for (int round = 0; round < max_doublings; ++round) {
        spectrum = Spectrum(distinct, precision *= 2, monitor);
        const std::vector<Point> rough = std::exchange(points, points_of(spectrum, digits));
        if (std::ranges::is_permutation(rough, points, look_alike)) {
            break;
        }
    }
    for (Point& point : points) {
        point.multiplicity = radical ? 1 : 0;
    }
    if (!radical) {
        // An eigenvalue of multiplicity m has only an m-th of the digits.
        const Spectrum repeated(basis, 2 * precision, monitor);
        for (const Ball& value : repeated.values()) {
            ++*points[spectrum.nearest(value)].multiplicity;
        }
    }
    return points;
}

}  // namespace gbmod::detail
