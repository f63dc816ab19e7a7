#include "solver/points/solve.hpp"

#include <set>

#include "lib/algebraic/adjoin.hpp"
#include "lib/algebraic/values.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "solver/components/components.hpp"
#include "solver/components/decompose.hpp"
#include "solver/points/clusters.hpp"
#include "solver/points/decimals.hpp"
#include "solver/points/multiplicity.hpp"
#include "solver/points/routes.hpp"

namespace gbmod::detail {
namespace {

constexpr unsigned max_digits = 1'000'000;
/// The coefficients of a lex basis are about as long as the eliminant's times its degree. Past this
/// many bits, a parametrization is far easier to read.
constexpr std::size_t longest_lex_coefficient = 1000;

void set_multiplicity(Point& point, const std::optional<mpz_class>& times) {
    if (times && times->fits_ulong_p()) {
        point.multiplicity = times->get_ui();
    } else {
        point.large_multiplicity = times;
    }
}

/// Those of the components that have numeric points, in their order.
std::vector<Cluster> clusters_of(Computation& work, std::vector<Found>& components,
                                 const PlainSystem& system, const SolveOptions& options) {
    std::vector<Cluster> clusters;
    for (Found& component : components) {
        if (has_numeric_points(component)) {
            clusters.emplace_back(group_of(work, system, component), system, options);
        }
    }
    return clusters;
}

/// Removes the finite components that have no point with the right signs.
void drop_negative(std::vector<Found>& components, const std::vector<Cluster>& clusters) {
    auto cluster = clusters.begin();
    for (Found& component : components) {
        if (has_numeric_points(component) && cluster++->points().empty()) {
            component.dimension = -1;
        }
    }
    std::erase_if(components, [](const Component& component) { return component.dimension < 0; });
}

/// Those of the components, and of any other groups.
void add_rational_points(Computation& work, const PlainSystem& system, const SolveOptions& options,
                         std::vector<Found>& components,
                         std::vector<std::unique_ptr<PointGroup>> groups, Solutions& result) {
    std::optional<Monitor::Timer> timer(std::in_place, work.monitor(), "roots");
    std::vector<Cluster> clusters = clusters_of(work, components, system, options);
    for (std::unique_ptr<PointGroup>& group : groups) {
        clusters.emplace_back(std::move(group), system, options);
    }
    tell_apart(clusters, options.digits);
    timer.emplace(work.monitor(), "multiplicities");
    const bool nonnegative = options.hints.nonnegative;
    for (Cluster& cluster : clusters) {
        const std::optional<mpz_class> times = cluster.multiplicity(nonnegative);
        for (const Point& point : cluster.points()) {
            set_multiplicity(result.points.emplace_back(point), times);
        }
    }
    result.real_count = std::ranges::count_if(result.points, &Point::real);
    if (nonnegative || system.has_signs()) {
        drop_negative(components, clusters);
    }
}

/// The element's coefficients are the digits of `re`.
Coordinate numbered(const Polynomial& element) {
    const Ring& ring = element.ring();
    mpz_class number = 0;
    for (const auto& [coefficient, exponents] : element.terms()) {
        unsigned long place = 0;
        auto power = exponents.begin() + std::ssize(ring.variables());
        for (const Algebraic& generator : field_of(ring)) {
            place = place * generator.degree() + *power++;
        }
        mpz_class unit;
        mpz_ui_pow_ui(unit.get_mpz_t(), ring.characteristic(), place);
        number += unit * coefficient.get_num();
    }
    return {number, 0, 0, has_algebraic(element) ? std::nullopt : std::optional<mpq_class>(number)};
}

void add_field_points(Computation& work, const PlainSystem& system, std::vector<Found>& components,
                      Solutions& result) {
    const Ring& ring = system.shown;
    Polynomials variables;
    for (const std::string& name : ring.variables()) {
        variables.push_back(Polynomial::variable(ring, name));
    }
    for (Found& component : components) {
        if (!has_numeric_points(component) || component.degree != degree_of(field_of(ring))) {
            continue;
        }
        Point& point = result.points.emplace_back(Point{{}, false, {}});
        set_multiplicity(point, multiplicity(work, system.ideal, component, false));
        for (const Fraction& value :
             normal_forms(system.raise(work, component).first.basis.value(), variables)) {
            point.coordinates.push_back(numbered(value.numerator));
            if (!system.is_same()) {
                point.elements.push_back(value.numerator.in(ring));
            }
        }
    }
}

void sort_points(std::vector<Point>& points) {
    const auto less = [](const Coordinate& a, const Coordinate& b) {
        return a.exact && b.exact ? *a.exact < *b.exact
                                  : std::tie(a.re, a.im) < std::tie(b.re, b.im);
    };
    std::ranges::sort(points, [&](const Point& a, const Point& b) {
        return a.real != b.real
                   ? a.real
                   : std::ranges::lexicographical_compare(a.coordinates, b.coordinates, less);
    });
}

/// The answer of SolveMethod::eigen: the same points, with fixed decimals and no claims.
Solutions approximations(Computation& work, const PlainSystem& system,
                         const SolveOptions& options) {
    const Ideal& ideal = system.ideal;
    if (!system.is_same() || system.has_signs()) {
        throw InputError("the eigenvalue method takes no algebraic numbers, roots or inequalities");
    }
    if (ideal.ring().characteristic() != 0 || !ideal.ring().parameters().empty()) {
        throw InputError("the eigenvalue method needs a system over Q without parameters");
    }
    if (!is_finite(work, localised(ideal, product(ideal.ring(), ideal.nonzero())))) {
        throw InputError("the system has infinitely many solutions, and this needs a finite one");
    }
    Solutions found = solve(work, ideal,
                            {.hints = {options.hints.nonnegative},
                             .real = options.real,
                             .digits = options.digits,
                             .components = false});
    for (Point& point : found.points) {
        for (Coordinate& c : point.coordinates) {
            c = approximation(c, options.digits);
        }
    }
    sort_points(found.points);
    found.decomposition.components.clear();
    found.has_components = true;
    found.certified = false;
    return found;
}

/// From the plain system's components, and the number of its other points.
void count_solutions(Solutions& result, const std::vector<Found>& components, std::size_t others,
                     const PlainSystem& system, const SolveOptions& options) {
    const Ring& ring = system.shown;
    const bool listed = (result.dimension <= 0 || options.isolated) &&
                        (ring.parameters().empty() || !system.has_signs() || result.dimension < 0);
    if (!listed || !ring.parameters().empty()) {
        result.real_count.reset();
    }
    if (!listed) {
        return;
    }
    mpz_class count = others / degree_of(radicals_of(ring));
    for (const Component& component : components) {
        if (ring.characteristic() == 0) {
            count += component.degree / degree_of(radicals_of(ring));
        } else if (component.degree == degree_of(field_of(ring))) {
            ++count;
        }
    }
    if (!count.fits_ulong_p()) {
        throw InputError("the system has " + count.get_str() + " solutions, too many to list");
    }
    result.count = count.get_ui();
    if (options.hints.nonnegative || (system.has_signs() && ring.parameters().empty())) {
        result.count = result.real_count;
    }
}

/// Each keeps a basis or a parametrization, whichever reads better, and a short one both.
void choose_presentation(Computation& work, const PlainSystem& system, Found& component) {
    if (!system.shown.parameters().empty() || component.dimension > 0) {
        component.parametrization = component.basis ? std::nullopt : component.parametrization;
    } else if (component.parametrization && system.is_same() &&
               component.degree * height(numerator_of(component.parametrization->eliminant)) <=
                   longest_lex_coefficient) {
        basis_of(work, component);
    }
}

/// Removes the conditions that are true whatever the variables are. False if one is false.
bool may_hold(std::vector<Inequality>& conditions) {
    bool possible = true;
    std::erase_if(conditions, [&](const Inequality& condition) {
        const Polynomial f = condition.value.numerator * condition.value.denominator;
        if (is_definite_number(f)) {
            possible = possible && (f.is_zero() ? !condition.strict : sign_of(f) > 0);
        }
        return is_definite_number(f);
    });
    return possible;
}

void drop_repeats(std::vector<Inequality>& conditions) {
    std::set<std::string> seen;
    std::erase_if(conditions,
                  [&](const Inequality& own) { return !seen.insert(own.to_string()).second; });
}

void add_components(Computation& work, const PlainSystem& system, std::vector<Found>& components,
                    Solutions& result) {
    std::vector<Component>& list = result.decomposition.components;
    for (Found& found : components) {
        choose_presentation(work, system, found);
        auto [component, unapplied] = system.raise(work, found);
        // Other signs of the roots can give the same points.
        const auto is_same = [&basis = component.basis](const Component& other) {
            return basis && other.basis && basis->ring() == other.basis->ring() &&
                   basis->polynomials() == other.basis->polynomials();
        };
        if (!may_hold(unapplied) ||
            (!parts_of(system.given).roots.empty() && has_numeric_points(found) &&
             std::ranges::any_of(list, is_same))) {
            continue;
        }
        list.push_back(std::move(component));
        if (system.has_signs()) {
            drop_repeats(unapplied);
            result.unapplied.push_back(std::move(unapplied));
        }
    }
}

/// Each part of the answer has the status of the whole.
void conclude(const Computation& work, Decomposition& answer) {
    answer.status = work.status();
    answer.statistics = work.monitor().statistics();
    for (Component& component : answer.components) {
        if (component.basis) {
            component.basis = work.answer(*component.basis);
        }
        if (component.parametrization) {
            component.parametrization->status = answer.status;
        }
    }
}

}  // namespace

Decomposition decompose(Computation& work, const Ideal& ideal, const Hints& hints) {
    refuse_roots(ideal.ring());
    const PlainSystem system(ideal.with_inequalities({}), hints);
    check_signs_exist(work, system);
    std::vector<Found> components =
        minimal_components(work, system.ideal, system.hints, Sought::components).components;
    if (hints.nonnegative) {
        drop_negative(components, clusters_of(work, components, system,
                                              {.hints = system.hints, .real = true, .digits = 1}));
    }
    Decomposition result{ideal.ring(), {}, {}, {}};
    for (Found& component : components) {
        basis_of(work, component);
        component.parametrization.reset();
        result.components.push_back(system.raise(work, component).first);
    }
    conclude(work, result);
    return result;
}

Solutions solve(Computation& work, const Ideal& ideal, const SolveOptions& options) {
    return solve_by(race_to_points, work, ideal, options);
}

Solutions solve_by(decltype(race_to_points)* choice, Computation& work, const Ideal& ideal,
                   const SolveOptions& options) {
    const PlainSystem system(ideal, options.hints);
    const bool modular = system.shown.characteristic() != 0;
    if (options.digits == 0 || options.digits > max_digits) {
        throw InputError("the digits must be from 1 to 1000000");
    }
    if (options.real && modular) {
        throw InputError("modulo p no solution is real or not");
    }
    if (options.method == SolveMethod::eigen) {
        return approximations(work, system, options);
    }
    check_signs_exist(work, system);
    SolveOptions plain = options;
    plain.hints = system.hints;
    plain.real = options.real || system.has_signs();
    // The points of GF(p^k) are among those that may otherwise stay together.
    const Sought sought = modular && !system.is_same() ? Sought::components : Sought::points;
    const std::optional<std::vector<Ideal>> cases = system.cases(work);
    const auto exact = [&](Computation& own) {
        return minimal_components(own, system.ideal, plain.hints,
                                  options.isolated ? Sought::isolated_points : sought, cases);
    };
    const bool only_real = plain.real || plain.hints.nonnegative;
    // The certified route would find the points of all the cases that the signs rule out.
    auto [found, groups, others] = !options.components && !cases && may_certify(work, system)
                                       ? choice(work, system, only_real, exact)
                                       : FoundPoints{exact(work)};
    auto& [components, infinite, dimension] = found;
    Solutions result{{system.shown, {}, {}, {}}, dimension, {}, {}, {}, true};
    if (modular) {
        add_field_points(work, system, components, result);
    } else {
        add_rational_points(work, system, plain, components, std::move(groups), result);
    }
    sort_points(result.points);
    result.has_components =
        options.components || dimension > 0 || modular || !system.shown.parameters().empty();
    if (!result.has_components) {
        const bool is_empty =
            (plain.hints.nonnegative || system.has_signs()) && result.points.empty();
        result.dimension = is_empty ? -1 : dimension;
    } else {
        add_components(work, system, components, result);
        if (const std::vector<Component>& left = result.decomposition.components;
            dimension == 0 || !options.isolated) {
            result.dimension = left.empty() ? -1 : left[0].dimension;
        }
    }
    std::erase_if(components, [&](const Component& c) { return c.dimension > result.dimension; });
    count_solutions(result, components, result.dimension < 0 ? 0 : others, system, plain);
    conclude(work, result.decomposition);
    return result;
}

void drop_components(Solutions& solutions) {
    solutions.decomposition.components.clear();
    solutions.unapplied.clear();
    solutions.has_components = false;
}

}  // namespace gbmod::detail
