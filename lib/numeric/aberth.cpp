#include "lib/numeric/aberth.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include "lib/support/parallel.hpp"
#include "lib/support/random.hpp"

namespace gbmod::detail {
namespace {

using Positions = std::vector<std::uint32_t>;

/// A step's direction needs no more.
constexpr slong rough = 60;
/// The fewest sweeps between two searches for clusters, which cost about as much.
constexpr std::size_t restart_interval = 5;

std::vector<Ball> coefficients_as_balls(const IntegerUnivariate& f) {
    std::vector<Ball> list(static_cast<std::size_t>(f.degree() + 1));
    for (std::size_t k = 0; k < list.size(); ++k) {
        arb_set_fmpz(list[k].re(), f.get()->coeffs + k);
    }
    return list;
}

/// From the upper hull of the coefficients' sizes. The first and the last must not be zero.
std::vector<double> sizes_of_roots(const std::vector<Ball>& coefficients) {
    std::vector<double> heights;
    std::ranges::transform(coefficients, std::back_inserter(heights), log_size);
    const auto slope = [&](std::size_t from, std::size_t to) {
        return (heights[to] - heights[from]) / static_cast<double>(to - from);
    };
    std::vector<std::size_t> hull;
    for (std::size_t k = 0; k < heights.size(); ++k) {
        if (std::isfinite(heights[k])) {
            while (hull.size() > 1 && slope(hull.end()[-2], hull.back()) <= slope(hull.back(), k)) {
                hull.pop_back();
            }
            hull.push_back(k);
        }
    }
    std::vector<double> sizes;
    for (std::size_t i = 1; i < hull.size(); ++i) {
        sizes.resize(hull[i], -slope(hull[i - 1], hull[i]));
    }
    return sizes;
}

/// The bits that tell a point of that size from another at that distance, and some more.
slong precision_for(double size, double distance) {
    const double bits = size - distance;
    return 96 + (std::isfinite(bits) && bits > 0 ? static_cast<slong>(bits) : 0);
}

/// Not measured.
Estimate on_circle(const Ball& centre, double size, double turn) {
    Estimate estimate{{}, precision_for(log_size(centre), size)};
    const double radius = std::exp2(size - std::floor(size));
    const double angle = 2 * std::numbers::pi * turn;
    acb_struct* const z = estimate.z.get();
    acb_set_d_d(z, radius * std::cos(angle), radius * std::sin(angle));
    acb_mul_2exp_si(z, z, static_cast<slong>(std::floor(size)));
    acb_add(z, z, centre.get(), estimate.precision);
    acb_get_mid(z, z);
    return estimate;
}

/// The first coefficients of f(centre + x), by repeated division.
std::vector<Ball> expanded_at(std::vector<Ball> f, const Ball& centre, std::size_t count,
                              slong precision) {
    for (std::size_t done = 0; done < count; ++done) {
        for (std::size_t k = f.size() - 1; k-- > done;) {
            acb_addmul(f[k].get(), f[k + 1].get(), centre.get(), precision);
        }
    }
    f.resize(count);
    return f;
}

/// A number as a machine number times a power of 2.
struct Scaled {
    std::complex<double> value;
    slong exponent = 0;

    explicit Scaled(Ball z) {
        if (const double size = log_size(z); std::isfinite(size)) {
            exponent = static_cast<slong>(size);
        }
        acb_mul_2exp_si(z.get(), z.get(), -exponent);
        value = to_complex(z);
    }

    /// Past the range of machine numbers it is merely huge or tiny.
    [[nodiscard]] std::complex<double> in_units_of(const Scaled& other) const {
        const auto shift =
            static_cast<int>(std::clamp<slong>(exponent - other.exponent, -400, 400));
        return shift == 0 ? value : value * std::ldexp(1.0, shift);
    }
};

class Aberth {
public:
    Aberth(const IntegerUnivariate& f, std::vector<Estimate> estimates, const Monitor& monitor)
        : coefficients_(coefficients_as_balls(f)),
          newton_(f),
          monitor_(monitor),
          estimates_(std::move(estimates)) {
        if (estimates_.empty()) {
            estimates_.resize(coefficients_.size() - 1);
            place(indices(estimates_.size()), Ball(), sizes_of_roots(coefficients_));
        }
    }

    /// No proof is known that the iteration always converges, so it has a limit. A cluster is
    /// restarted once it is about n^2 times narrower than its surroundings. Reaching that takes
    /// fewer than n log n sweeps, and clusters nest at most n deep. Restarts become rarer, so that
    /// a mistaken one cannot undo the same progress again and again.
    std::vector<Estimate> run() && {
        const std::size_t n = estimates_.size();
        std::size_t next_restart = 2;
        for (std::size_t sweep = 0; sweep < 1000 + 4 * n * n * std::bit_width(n); ++sweep) {
            const std::vector<Positions> near = neighbours();
            Positions crowded = indices(n);
            std::erase_if(crowded, [&](std::uint32_t i) { return near[i].empty(); });
            if (crowded.empty()) {
                return std::move(estimates_);
            }
            if (sweep == next_restart) {
                next_restart += restart_interval + sweep / n;
                std::ranges::for_each(clusters(near), [&](const Positions& c) { restart(c); });
            }
            std::vector<Scaled> places = scaled_places();
            for (const std::uint32_t i : crowded) {
                move(i, repulsion(i, places));
                places[i] = Scaled(estimates_[i].z);
            }
            measure(crowded);
        }
        throw Error("the roots of an eliminant could not be told apart");
    }

private:
    void measure(const Positions& which) {
        parallel_for(which.size() * estimates_.size() > 1000 ? monitor_.options().threads : 1,
                     which.size(), [&](std::size_t k) {
                         monitor_.poll();
                         newton_.measure(estimates_[which[k]]);
                     });
    }

    /// Evenly on each circle, and on no line of symmetry.
    void place(const Positions& which, const Ball& centre, const std::vector<double>& sizes) {
        for (std::size_t k = 0; k < which.size(); ++k) {
            const auto circle = std::ranges::equal_range(sizes, sizes[k]);
            const auto first = static_cast<double>(circle.begin() - sizes.begin());
            const double turn = (static_cast<double>(k) - first + 0.37) / std::ssize(circle);
            estimates_[which[k]] = on_circle(centre, sizes[k], turn + std::numbers::phi * first);
        }
        measure(which);
    }

    /// For each estimate, the others within twice its moat. Where two moats meet, the wider one has
    /// such a neighbour.
    [[nodiscard]] std::vector<Positions> neighbours() const {
        const std::vector<Scaled> places = scaled_places();
        std::vector<Positions> near(estimates_.size());
        for (std::uint32_t i = 0; i < near.size(); ++i) {
            monitor_.poll();
            Ball reach = newton_.moat(estimates_[i]);
            for (arb_struct* const part : {reach.re(), acb_imagref(reach.get())}) {
                mag_mul_2exp_si(arb_radref(part), arb_radref(part), 1);
            }
            // Machine numbers rule out most, with room for their rounding.
            Ball radius;
            arb_get_rad_arb(radius.re(), reach.re());
            const double width =
                std::exp2(log_size(radius) - static_cast<double>(places[i].exponent));
            const double far = width < 1e50 ? 4 * width * width + 1e-20 : HUGE_VAL;
            for (std::uint32_t j = 0; j < near.size(); ++j) {
                if (j != i && std::norm(places[i].value - places[j].in_units_of(places[i])) < far &&
                    acb_overlaps(reach.get(), estimates_[j].z.get()) != 0) {
                    near[i].push_back(j);
                }
            }
        }
        return near;
    }

    /// Each has the neighbours of its members, but for those that an earlier one has.
    static std::vector<Positions> clusters(const std::vector<Positions>& near) {
        std::vector<Positions> list;
        std::vector<bool> taken(near.size());
        for (std::uint32_t first = 0; first < near.size(); ++first) {
            if (taken[first] || near[first].empty()) {
                continue;
            }
            taken[first] = true;
            Positions cluster{first};
            for (std::size_t k = 0; k < cluster.size(); ++k) {
                for (const std::uint32_t j : near[cluster[k]]) {
                    if (!taken[j]) {
                        taken[j] = true;
                        cluster.push_back(j);
                    }
                }
            }
            if (cluster.size() > 1) {
                list.push_back(std::move(cluster));
            }
        }
        return list;
    }

    [[nodiscard]] std::vector<Scaled> scaled_places() const {
        std::vector<Scaled> places;
        places.reserve(estimates_.size());
        for (const Estimate& estimate : estimates_) {
            places.emplace_back(estimate.z);
        }
        return places;
    }

    /// The sum of 1 / (w - z) over the other estimates w. Only those next to z need more than
    /// machine numbers.
    [[nodiscard]] Ball repulsion(std::uint32_t i, const std::vector<Scaled>& places) const {
        monitor_.poll();
        Ball sum;
        Ball term;
        std::complex<double> rest = 0;
        for (std::uint32_t j = 0; j < places.size(); ++j) {
            const std::complex<double> gap = places[j].in_units_of(places[i]) - places[i].value;
            if (const double norm = std::norm(gap); norm > 1e-10) {
                rest += std::conj(gap) / norm;
            } else if (j != i) {
                acb_sub(term.get(), estimates_[j].z.get(), estimates_[i].z.get(), rough);
                acb_inv(term.get(), term.get(), rough);
                acb_add(sum.get(), sum.get(), term.get(), rough);
            }
        }
        acb_mul_2exp_si(term.get(), to_ball(rest).get(), -places[i].exponent);
        acb_add(sum.get(), sum.get(), term.get(), rough);
        return sum;
    }

    void move(std::uint32_t i, Ball sum) {
        Estimate& own = estimates_[i];
        Ball term;
        acb_get_mid(term.get(), own.step.get());
        acb_mul(sum.get(), sum.get(), term.get(), rough);
        acb_add_ui(sum.get(), sum.get(), 1, rough);
        acb_get_mid(sum.get(), sum.get());
        acb_div(term.get(), term.get(), sum.get(), rough);
        const double size = log_size(own.z);
        if (acb_is_finite(term.get()) == 0) {
            // Two estimates coincide, or one sits where the derivative vanishes.
            const double turn = static_cast<double>(random_.below(1000)) / 1000;
            own = on_circle(own.z, std::isfinite(size) ? size - own.precision + 56 : 0, turn);
            return;
        }
        own.precision = std::max(own.precision, precision_for(size, log_size(own.step)));
        acb_sub(own.z.get(), own.z.get(), term.get(), own.precision);
        acb_get_mid(own.z.get(), own.z.get());
    }

    /// The centre of m roots that are far from all others is near a simple root of the derivative
    /// of order m - 1, which Newton's method finds. The loop ends because each round halves the
    /// circles, which cannot be much smaller than the distance between two roots; or else raises
    /// the precision, until the values at the dyadic centre are exact.
    void restart(const Positions& cluster) {
        const std::size_t m = cluster.size();
        Ball centre;
        slong precision = 0;
        for (const std::uint32_t i : cluster) {
            precision = std::max(precision, estimates_[i].precision + estimates_[i].loss);
            acb_add(centre.get(), centre.get(), estimates_[i].z.get(), ARF_PREC_EXACT);
        }
        acb_div_ui(centre.get(), centre.get(), m, precision);
        Ball best;
        std::vector<double> sizes;
        while (true) {
            monitor_.poll();
            acb_get_mid(centre.get(), centre.get());
            std::vector<Ball> g = expanded_at(coefficients_, centre, m + 1, precision);
            if (acb_is_zero(g[0].get()) != 0 || acb_is_zero(g[m].get()) != 0) {
                break;
            }
            if (acb_rel_accuracy_bits(g[0].get()) < 16 || acb_rel_accuracy_bits(g[m].get()) < 16) {
                precision *= 2;
                continue;
            }
            std::vector<double> next = sizes_of_roots(g);
            if (!sizes.empty() && next.back() > sizes.back() - 1) {
                break;
            }
            best = centre;
            sizes = std::move(next);
            acb_mul_ui(g[m].get(), g[m].get(), m, precision);
            acb_div(g[0].get(), g[m - 1].get(), g[m].get(), precision);
            acb_sub(centre.get(), centre.get(), g[0].get(), precision);
        }
        if (!sizes.empty() && closes_in(cluster, best, sizes.back())) {
            place(cluster, best, sizes);
        }
    }

    /// Whether the cluster reaches well past the circle of that size, and no other estimate is as
    /// near to the centre. If one is, the roots there may be taken, and the cluster on its way out.
    [[nodiscard]] bool closes_in(const Positions& cluster, const Ball& centre, double size) const {
        std::vector<double> distances;
        Ball gap;
        for (const Estimate& estimate : estimates_) {
            acb_sub(gap.get(), estimate.z.get(), centre.get(), rough);
            distances.push_back(log_size(gap));
        }
        double reach = -HUGE_VAL;
        for (const std::uint32_t i : cluster) {
            reach = std::max(reach, std::exchange(distances[i], HUGE_VAL));
        }
        return reach > size + 4 && reach <= std::ranges::min(distances);
    }

    std::vector<Ball> coefficients_;
    Newton newton_;
    const Monitor& monitor_;
    std::vector<Estimate> estimates_;
    Random random_{0};
};

}  // namespace

std::vector<double> root_sizes(const IntegerUnivariate& f) {
    return sizes_of_roots(coefficients_as_balls(f));
}

std::vector<Estimate> separate_roots(const IntegerUnivariate& f, std::vector<Estimate> estimates,
                                     const Monitor& monitor) {
    return Aberth(f, std::move(estimates), monitor).run();
}

}  // namespace gbmod::detail
