#include "solver/points/selection.hpp"

#include <gbmod/algebraic.hpp>

#include "lib/algebraic/values.hpp"
#include "lib/polynomial/unwrap.hpp"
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
        known->second = group_->vanishes(f.in(system_->ideal.ring()));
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
    std::vector<Coordinate> list;
    const auto add = [&](const std::string& name) { list.push_back(coordinate(point, name)); };
    std::ranges::for_each(system_->shown.variables(), add);
    for (const Polynomial& f : definitions(system_->given)) {
        add(f.ring().variables()[0]);
    }
    return list;
}

// When as many look real as are, those are the ones.
bool Selection::find_real_ones(const std::vector<Point>& points, std::vector<Verdict>& verdicts) {
    bool exact = true;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const std::vector<Coordinate> own = shown_coordinates(points[i]);
        verdicts[i].real =
            std::ranges::all_of(own, [](const Coordinate& c) { return abs(c.im) <= c.radius; });
        exact = exact &&
                std::ranges::all_of(own, [](const Coordinate& c) { return c.exact.has_value(); });
    }
    const auto count = static_cast<std::size_t>(std::ranges::count_if(verdicts, &Verdict::real));
    if (count == 0 || exact) {
        return true;
    }
    if (!real_count_) {
        real_count_ = group_->count_seemingly_real();
    }
    return count == *real_count_;
}

std::optional<std::vector<Selection::Verdict>> Selection::judge(const std::vector<Point>& points,
                                                                unsigned digits) {
    std::vector<Verdict> verdicts;
    for (const Point& point : points) {
        const std::optional<bool> admitted = (system_->is_same() && !system_->has_signs())
                                                 ? true
                                                 : is_admitted(point, bits_for(digits) + 64);
        if (!admitted) {
            return std::nullopt;
        }
        verdicts.push_back({*admitted, point.real});
    }
    return !needs_all_points() || find_real_ones(points, verdicts) ? std::optional(verdicts)
                                                                   : std::nullopt;
}

Point Selection::shown(Point point, bool real) const {
    if (!system_->is_same()) {
        point.coordinates = shown_coordinates(point);
        point.real = real;
        for (Coordinate& c : point.coordinates) {
            c.im = real ? 0 : c.im;
        }
    }
    return point;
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
