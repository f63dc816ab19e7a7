#include "lib/solve/enclosures.hpp"

#include "lib/numeric/complex_roots.hpp"
#include "lib/numeric/decimals.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/random.hpp"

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
    : monitor_(monitor), points_(Points::from(parametrization)) {
    const IntegerUnivariate& d = points_.denominator;
    std::vector<IntegerUnivariate> fractions{d};
    for (const IntegerUnivariate& v : points_.numerators) {
        mpq_class ratio(v.coefficient(d.degree()), d.coefficient(d.degree()));
        ratio.canonicalize();
        exact_.push_back(ratio.get_den() * v == ratio.get_num() * d ? std::optional(ratio)
                                                                    : std::nullopt);
        if (!exact_.back()) {
            fractions.push_back(v);
        }
    }
    fractions_.emplace(fractions);
    if (points_.eliminant.degree() > 1) {
        intervals_ = isolate_real_roots(points_.eliminant, monitor);
    }
}

std::size_t Enclosures::real_count() const {
    return points_.eliminant.degree() == 1 ? 1 : intervals_.size();
}

std::optional<Point> Enclosures::point_at(const Ball& root, unsigned digits) const {
    monitor_.poll();
    const slong precision =
        acb_is_exact(root.get()) != 0 ? 64 : acb_rel_accuracy_bits(root.get()) + 16;
    std::vector<Ball> values = fractions_->at(root, precision);
    auto next = values.begin() + 1;
    Point point{{}, root.is_real(), std::nullopt};
    for (const std::optional<mpq_class>& exact : exact_) {
        if (exact) {
            point.coordinates.push_back(exact_coordinate(*exact, digits));
            continue;
        }
        Ball& value = *next++;
        acb_div(value.get(), value.get(), values[0].get(), precision);
        std::optional<Coordinate> coordinate = enclosure(value, digits);
        if (!coordinate) {
            return std::nullopt;
        }
        point.coordinates.push_back(std::move(*coordinate));
    }
    return point;
}

std::vector<Point> Enclosures::real_points(unsigned digits) {
    if (points_.eliminant.degree() == 1) {
        return {point_at(Ball(), digits).value()};
    }
    std::vector<Point> found(intervals_.size());
    const bool shares = points_.eliminant.degree() > shared_degree;
    const BallPolynomials f({points_.eliminant});
    const BallPolynomials slope({points_.eliminant.derivative()});
    parallel_for(shares ? monitor_.options().threads : 1, found.size(), [&](std::size_t i) {
        // The ball must be narrow enough for the bits that cancel, which a rough root shows.
        Ball rough = refine_root(f, intervals_[i], 32);
        acb_get_mid(rough.get(), rough.get());
        Ball value = slope.at(rough, 64)[0];
        for (slong bits = 128 + points_.eliminant.degree();
             acb_rel_accuracy_bits(value.get()) < 2 && acb_is_exact(value.get()) == 0; bits *= 2) {
            value = slope.at(rough, bits)[0];
        }
        std::optional<Point> point;
        for (slong bits = bits_for(digits) + margin + slope.cancellation(0, rough, value); !point;
             bits += bits / 2) {
            point = point_at(refine_root(f, intervals_[i], bits), digits);
        }
        found[i] = std::move(*point);
    });
    return found;
}

std::vector<Point> Enclosures::other_points(unsigned digits) const {
    std::vector<Point> found;
    const std::size_t count = static_cast<std::size_t>(points_.eliminant.degree()) - real_count();
    UpperRoots roots(points_.eliminant, intervals_, monitor_);
    for (slong bits = bits_for(digits) + margin; found.size() < count; bits *= 2) {
        found.clear();
        for (const Ball& root : roots.enclose(bits)) {
            std::optional<Point> point = point_at(root, digits);
            if (!point) {
                break;
            }
            found.push_back(*point);
            for (Coordinate& coordinate : point->coordinates) {
                coordinate.im = -coordinate.im;
            }
            found.push_back(std::move(*point));
        }
    }
    return found;
}

std::vector<Point> Enclosures::points(bool only_real, unsigned digits) {
    std::vector<Point> found = real_points(digits);
    if (!only_real && std::ssize(found) < points_.eliminant.degree()) {
        std::ranges::move(other_points(digits), std::back_inserter(found));
    }
    return found;
}

bool is_nonnegative(const Point& point) {
    // A coordinate has significant digits, so its sign is certain.
    return point.real && std::ranges::all_of(point.coordinates,
                                             [](const Coordinate& c) { return sgn(c.re) >= 0; });
}

bool look_alike(const Point& a, const Point& b) {
    return std::ranges::equal(a.coordinates, b.coordinates, meet);
}

std::vector<std::size_t> overlapping(const std::vector<Point>& points) {
    // Only points whose projections on a random line meet need be compared.
    struct Projection {
        mpq_class low;
        mpq_class high;
        std::size_t point;
    };
    std::vector<Projection> projections;
    for (const Point& point : points) {
        Random random(0);
        mpq_class middle;
        mpq_class reach;
        for (const Coordinate& c : point.coordinates) {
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
            if (look_alike(points[a->point], points[b->point])) {
                found.insert(found.end(), {a->point, b->point});
            }
        }
    }
    return found;
}

}  // namespace gbmod::detail
