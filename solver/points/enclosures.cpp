#include "solver/points/enclosures.hpp"

#include "lib/support/parallel.hpp"
#include "lib/support/random.hpp"
#include "solver/points/decimals.hpp"

namespace gbmod::detail {
namespace {

/// Below this degree a root takes less time than waking a thread.
constexpr slong shared_degree = 40;

/// Bits for what the estimate of the cancellation misses.
constexpr slong margin = 48;

bool meet(const Coordinate& a, const Coordinate& b) {
    const mpq_class reach = a.radius + b.radius;
    return a.exact && b.exact ? a.exact == b.exact
                              : abs(a.re - b.re) <= reach && abs(a.im - b.im) <= reach;
}

}  // namespace

Enclosures::Enclosures(const Parametrization& parametrization, const Monitor& monitor)
    : monitor_(monitor) {
    const IntegerParametrization points = in_integers(parametrization);
    const IntegerUnivariate& d = points.denominator;
    std::vector<IntegerUnivariate> fractions{d};
    const Ring& ring = parametrization.form.ring();
    for (const IntegerUnivariate& v : points.numerators) {
        mpq_class ratio(v.coefficient(d.degree()), d.coefficient(d.degree()));
        ratio.canonicalize();
        const std::size_t place = exact_.size();
        exact_.push_back(ratio.get_den() * v == ratio.get_num() * d ? std::optional(ratio)
                                                                    : std::nullopt);
        if (parametrization.form == Polynomial::variable(ring, ring.variables()[place])) {
            own_ = place;
        } else if (!exact_.back()) {
            fractions.push_back(v);
        }
    }
    if (fractions.size() > 1) {
        fractions_.emplace(fractions);
        slope_.emplace(std::vector{points.eliminant.derivative()});
    }
    if (points.eliminant.degree() > 1) {
        roots_.emplace(points.eliminant, monitor);
    }
}

std::optional<Point> Enclosures::point_at(const Ball& root, slong precision,
                                          unsigned digits) const {
    monitor_.poll();
    const std::vector<Ball> values =
        fractions_ ? fractions_->at(root, precision) : std::vector<Ball>();
    Point point{{}, root.is_real(), std::nullopt};
    for (std::size_t v = 0, next = 1; v < exact_.size(); ++v) {
        if (exact_[v]) {
            point.coordinates.push_back(exact_coordinate(*exact_[v], digits));
            continue;
        }
        Ball value = root;
        if (v != own_) {
            acb_div(value.get(), values[next++].get(), values[0].get(), precision);
        }
        std::optional<Coordinate> coordinate = enclosure(value, digits);
        if (!coordinate) {
            return std::nullopt;
        }
        point.coordinates.push_back(std::move(*coordinate));
    }
    return point;
}

// The root is a dyadic number, so the loop ends at the latest when the value there is exact.
slong Enclosures::cancellation_at(const Ball& root) const {
    Ball slope = slope_->at(root, 64)[0];
    for (slong bits = 128 + roots_->degree();
         acb_rel_accuracy_bits(slope.get()) < 2 && acb_is_exact(slope.get()) == 0; bits *= 2) {
        slope = slope_->at(root, bits)[0];
    }
    return slope_->cancellation(0, root, slope);
}

Point Enclosures::point_of(std::size_t root, unsigned digits) {
    // The ball must be narrow enough for the bits that cancel, which a rough root shows.
    Ball rough = roots_->enclose(root, 32);
    acb_get_mid(rough.get(), rough.get());
    slong bits = bits_for(digits) + margin + static_cast<slong>(std::max(0.0, log_size(rough))) +
                 (slope_ ? cancellation_at(rough) : 0);
    // The eliminant is irreducible, so neither the denominator nor a coordinate that is not exact
    // vanishes at a root. Their balls shrink with the root's, and so the loop ends.
    for (;; bits += bits / 2) {
        if (std::optional<Point> point = point_at(roots_->enclose(root, bits), bits + 16, digits)) {
            return std::move(*point);
        }
    }
}

std::vector<Point> Enclosures::points(bool only_real, unsigned digits) {
    if (!roots_) {
        return {point_at(Ball(), 0, digits).value()};
    }
    std::vector<Point> found(only_real ? roots_->real_count() : roots_->find_all());
    parallel_for(roots_->degree() > shared_degree ? monitor_.options().threads : 1, found.size(),
                 [&](std::size_t i) { found[i] = point_of(i, digits); });
    add_conjugates(found);
    return found;
}

void add_conjugates(std::vector<Point>& points) {
    points.reserve(2 * points.size());
    for (std::size_t i = 0, end = points.size(); i < end; ++i) {
        if (!points[i].real) {
            for (Coordinate& coordinate : points.emplace_back(points[i]).coordinates) {
                coordinate.im = -coordinate.im;
            }
        }
    }
}

bool is_nonnegative(const Point& point) {
    // A coordinate has significant digits, so its sign is certain.
    return point.real && std::ranges::all_of(point.coordinates,
                                             [](const Coordinate& c) { return sgn(c.re) >= 0; });
}

bool look_alike(const Point& a, const Point& b) {
    return std::ranges::equal(a.coordinates, b.coordinates, meet);
}

std::vector<std::size_t> overlapping(const std::vector<const Point*>& points) {
    // Only points whose projections on a random line meet need be compared.
    struct Projection {
        mpq_class low;
        mpq_class high;
        std::size_t point;
    };
    std::vector<Projection> projections;
    for (const Point* const point : points) {
        Random random(0);
        mpq_class middle;
        mpq_class reach;
        for (const Coordinate& c : point->coordinates) {
            const unsigned long a = 1 + random.below(1000);
            const unsigned long b = 1 + random.below(1000);
            middle += a * c.re + b * c.im;
            reach += (a + b) * c.radius;
        }
        projections.push_back({middle - reach, middle + reach, projections.size()});
    }
    std::ranges::sort(projections, {}, &Projection::low);
    std::vector<std::size_t> found;
    for (auto a = projections.begin(); a != projections.end(); ++a) {
        for (auto b = a + 1; b != projections.end() && b->low <= a->high; ++b) {
            if (look_alike(*points[a->point], *points[b->point])) {
                found.insert(found.end(), {a->point, b->point});
            }
        }
    }
    return found;
}

}  // namespace gbmod::detail
