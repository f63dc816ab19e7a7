#include "solver/points/selection.hpp"

#include <gbmod/algebraic.hpp>

#include "lib/algebraic/values.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/components.hpp"
#include "solver/points/decimals.hpp"
#include "solver/points/solve.hpp"

namespace gbmod::detail {
namespace {

Ball ball_around(const Coordinate& c, bool real, slong precision) {
    if (c.exact) {
        return ball_of(*c.exact, precision);
    }
    Ball ball = ball_of(c.re, precision);
    const Ball radius = ball_of(c.radius, precision);
    arb_add_error(ball.re(), radius.re());
    if (!real) {
        arb_set(acb_imagref(ball.get()), ball_of(c.im, precision).re());
        arb_add_error(acb_imagref(ball.get()), radius.re());
    }
    return ball;
}

/// The number is one of the radical's conjugates, which differ by a root of unity.
std::optional<bool> is_principal(const Ball& number, const Radical& radical, slong precision) {
    Ball distance = value_of(radical, precision);
    acb_div(distance.get(), number.get(), distance.get(), precision);
    acb_sub_ui(distance.get(), distance.get(), 1, precision);
    if (acb_contains_zero(distance.get()) == 0) {
        return false;
    }
    acb_mul_ui(distance.get(), distance.get(), radical.index, precision);
    Ball size;
    acb_abs(size.re(), distance.get(), precision);
    return arb_lt(size.re(), ball_of(4, precision).re()) != 0 ? std::optional(true) : std::nullopt;
}

}  // namespace

bool Selection::needs_all_points() const {
    return !has_real_radicals(system_->given);
}

const Coordinate& Selection::coordinate(const Point& point, const std::string& name) const {
    return point.coordinates[find_symbol(system_->ideal.ring(), name).value()];
}

bool Selection::vanishes(const Polynomial& f) {
    const auto [known, added] = vanishing_.try_emplace(f.to_string());
    if (added) {
        known->second = vanishes_on(*work_, *component_, f.in(system_->ideal.ring()));
    }
    return known->second;
}

bool Selection::is_on_branch_points() {
    return std::ranges::any_of(parts_of(system_->given).roots, [&](const UnknownRoot& root) {
        return vanishes(Polynomial::variable(system_->given, root.name));
    });
}

std::optional<bool> Selection::is_admitted(const Point& point, slong precision) {
    std::vector<Ball> values;
    const Ring ring = lowered(system_->given);
    for (const std::string& name : ring.variables()) {
        values.push_back(ball_around(coordinate(point, name), point.real, precision));
    }
    const auto radicals = radicals_of(system_->given);
    for (std::size_t i = 1; i <= radicals.size(); ++i) {
        const std::optional<bool> principal = is_principal(
            values[values.size() - i], *radicals[radicals.size() - i].radical, precision);
        if (principal != true) {
            return principal;
        }
    }
    std::optional<bool> verdict = true;
    for (const auto& [value, strict] : system_->signs) {
        if (has_parameters(value.numerator) || has_parameters(value.denominator)) {
            continue;
        }
        const Ball top = evaluate(value.numerator, values, precision);
        const Ball bottom = evaluate(value.denominator, values, precision);
        if (arb_contains_zero(top.re()) != 0 && vanishes(value.numerator)) {
            if (strict) {
                return false;
            }
        } else if (arb_contains_zero(top.re()) != 0 || arb_contains_zero(bottom.re()) != 0) {
            verdict.reset();
        } else if (arb_is_positive(top.re()) != arb_is_positive(bottom.re())) {
            return false;
        }
    }
    return verdict;
}

std::vector<Coordinate> Selection::shown_coordinates(const Point& point) const {
    std::vector<Coordinate> shown;
    const auto add = [&](const std::string& name) { shown.push_back(coordinate(point, name)); };
    std::ranges::for_each(system_->shown.variables(), add);
    for (const Polynomial& f : definitions(system_->given)) {
        add(f.ring().variables()[0]);
    }
    return shown;
}

// As many points lie over each point of the component's image in the shown coordinates. So the
// image's real points say how many are real, and then the ones that look so must be.
bool Selection::find_real_ones(std::vector<Point>& points) {
    bool exact = true;
    for (Point& point : points) {
        const std::vector<Coordinate> shown = shown_coordinates(point);
        point.real =
            std::ranges::all_of(shown, [](const Coordinate& c) { return abs(c.im) <= c.radius; });
        exact = std::ranges::all_of(shown, [](const Coordinate& c) { return c.exact.has_value(); });
    }
    const auto count = static_cast<std::size_t>(std::ranges::count_if(points, &Point::real));
    if (count == 0 || exact) {
        return true;
    }
    if (!real_count_) {
        std::vector<std::string> hidden;
        std::ranges::transform(radicals_of(system_->given), std::back_inserter(hidden),
                               &Algebraic::name);
        const Basis image = eliminate(*work_, basis_of(*work_, *component_).ideal(), hidden);
        const Ideal numeric = image.ideal().in(make_ring({image.ring().variables()}));
        const Solutions found = solve(*work_, numeric, {.real = true});
        real_count_ = points.size() / found.count.value() * found.real_count.value();
    }
    return count == *real_count_;
}

std::optional<std::vector<Point>> Selection::solutions(std::vector<Point> points, unsigned digits) {
    if (system_->is_same() && !system_->has_signs()) {
        return points;
    }
    std::vector<Point> judged = points;
    if (needs_all_points() && !find_real_ones(judged)) {
        return std::nullopt;
    }
    std::vector<Point> kept;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::optional<bool> admitted = is_admitted(points[i], bits_for(digits) + 64);
        if (!admitted) {
            return std::nullopt;
        }
        if (*admitted) {
            Point& point =
                kept.emplace_back(Point{shown_coordinates(points[i]), judged[i].real, {}});
            for (Coordinate& c : point.coordinates) {
                c.im = point.real ? 0 : c.im;
            }
        }
    }
    return kept;
}

void check_signs_exist(Computation& work, const PlainSystem& system) {
    if (!system.has_signs() || system.given.algebraic().empty()) {
        return;
    }
    const Ideal numbers(make_ring({.variables = {}, .field = field_of(system.given)}), {});
    if (!has_real_radicals(system.given) || solve(work, numbers, {.real = true}).points.empty()) {
        throw InputError(
            "inequalities and roots of unknowns need real coefficients, and these are not real");
    }
}

}  // namespace gbmod::detail
