#include "lib/solve/enclosures.hpp"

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
    : monitor_(monitor),
      points_(Points::from(parametrization)),
      eliminant_({points_.eliminant}),
      slope_({points_.eliminant.derivative()}) {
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

std::optional<Point> Enclosures::point_at(const Ball& root, slong precision,
                                          unsigned digits) const {
    monitor_.poll();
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

Point Enclosures::point_of(const Root& root, unsigned digits) const {
    // The ball must be narrow enough for the bits that cancel, which a rough root shows. That is a
    // dyadic number, so the loop ends at the latest when the value there is exact.
    Ball rough = root(32);
    acb_get_mid(rough.get(), rough.get());
    Ball slope = slope_.at(rough, 64)[0];
    for (slong bits = 128 + points_.eliminant.degree();
         acb_rel_accuracy_bits(slope.get()) < 2 && acb_is_exact(slope.get()) == 0; bits *= 2) {
        slope = slope_.at(rough, bits)[0];
    }
    const auto whole_bits = static_cast<slong>(std::max(0.0, log_size(rough)));
    // The eliminant is irreducible, so neither the denominator nor a coordinate that is not exact
    // vanishes at a root. Their balls shrink with the root's, and so this loop ends too.
    for (slong bits = bits_for(digits) + margin + whole_bits + slope_.cancellation(0, rough, slope);
         ; bits += bits / 2) {
        if (std::optional<Point> point = point_at(root(bits), bits + 16, digits)) {
            return std::move(*point);
        }
    }
}

std::vector<Point> Enclosures::points(bool only_real, unsigned digits) {
    if (points_.eliminant.degree() == 1) {
        return {point_at(Ball(), 2, digits).value()};
    }
    if (!only_real && !upper_) {
        upper_.emplace(points_.eliminant, intervals_, monitor_);
    }
    const std::size_t real = intervals_.size();
    std::vector<Point> found(real + (only_real ? 0 : upper_->size()));
    const bool shares = points_.eliminant.degree() > shared_degree;
    parallel_for(shares ? monitor_.options().threads : 1, found.size(), [&](std::size_t i) {
        const Root root = [&](slong bits) {
            return i < real ? refine_root(eliminant_, intervals_[i], bits, monitor_)
                            : upper_->enclose(i - real, bits);
        };
        found[i] = point_of(root, digits);
    });
    for (std::size_t i = real, end = found.size(); i < end; ++i) {
        Point conjugate = found[i];
        for (Coordinate& coordinate : conjugate.coordinates) {
            coordinate.im = -coordinate.im;
        }
        found.push_back(std::move(conjugate));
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
