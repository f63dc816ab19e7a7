#include <gbmod/solve.hpp>

#include <set>

#include "lib/decompose/components.hpp"
#include "lib/decompose/decompose.hpp"
#include "lib/numeric/decimals.hpp"
#include "lib/polynomial/unwrap.hpp"
#include "lib/solve/eigen.hpp"
#include "lib/solve/enclosures.hpp"
#include "lib/solve/multiplicity.hpp"

namespace gbmod {
namespace detail {
namespace {

constexpr unsigned max_digits = 1'000'000;
/// The coefficients of a lex basis are about as long as the eliminant's times its degree. Past this
/// many bits, a parametrization is far easier to read.
constexpr std::size_t longest_lex_coefficient = 1000;

bool has_numeric_points(const Component& component) {
    return component.dimension == 0 &&
           (component.basis ? std::ranges::none_of(component.basis->polynomials(), has_parameters)
                            : !has_parameters(component.parametrization->eliminant));
}

void set_multiplicity(Point& point, const std::optional<mpz_class>& times) {
    if (times && times->fits_ulong_p()) {
        point.multiplicity = times->get_ui();
    } else {
        point.large_multiplicity = times;
    }
}

/// A component of isolated points in characteristic 0, with those of them that are wanted.
struct Cluster {
    Found* component;
    Enclosures enclosures;
    unsigned digits;
    std::vector<Point> points{};

    void enclose(const SolveOptions& options) {
        points = enclosures.points(options.real || options.hints.nonnegative, digits);
        if (options.hints.nonnegative) {
            std::erase_if(points, std::not_fn(is_nonnegative));
        }
    }
};

std::vector<Cluster> clusters_of(BranchEngine& engine, std::vector<Found>& components,
                                 const Ring& ring, const SolveOptions& options) {
    const Monitor::Timer timer(engine.monitor(), "roots");
    std::vector<Cluster> clusters;
    for (Found& component : components) {
        if (has_numeric_points(component)) {
            const Parametrization& points =
                parametrization_of(engine, component, Ring(ring.variables()));
            engine.monitor().report({.phase = "roots", .degree = degree_of(points.eliminant)});
            clusters.push_back({&component, {points, engine.monitor()}, options.digits});
            clusters.back().enclose(options);
        }
    }
    return clusters;
}

/// Adds digits until no two points look alike.
void tell_apart(std::vector<Cluster>& clusters, const SolveOptions& options) {
    for (std::set<Cluster*> blurred;; blurred.clear()) {
        std::vector<Point> points;
        std::vector<Cluster*> owners;
        for (Cluster& cluster : clusters) {
            points.insert(points.end(), cluster.points.begin(), cluster.points.end());
            owners.resize(points.size(), &cluster);
        }
        for (const std::size_t i : overlapping(points)) {
            blurred.insert(owners[i]);
        }
        if (blurred.empty()) {
            return;
        }
        for (Cluster* const cluster : blurred) {
            cluster->digits += 1 + cluster->digits / 2;
            cluster->enclose(options);
        }
    }
}

/// Removes the finite components that have no nonnegative point.
void drop_negative(std::vector<Found>& components, const std::vector<Cluster>& clusters) {
    for (const Cluster& cluster : clusters) {
        if (cluster.points.empty()) {
            cluster.component->dimension = -1;
        }
    }
    std::erase_if(components, [](const Component& component) { return component.dimension < 0; });
}

void add_rational_points(BranchEngine& engine, const Ideal& ideal, const SolveOptions& options,
                         std::vector<Found>& components, Solutions& result) {
    std::vector<Cluster> clusters = clusters_of(engine, components, ideal.ring(), options);
    tell_apart(clusters, options);
    const Monitor::Timer timer(engine.monitor(), "multiplicities");
    const bool nonnegative = options.hints.nonnegative;
    result.real_count = 0;
    for (Cluster& cluster : clusters) {
        *result.real_count += nonnegative ? cluster.points.size() : cluster.enclosures.real_count();
        const std::optional<mpz_class> times =
            cluster.points.empty() ? 0
                                   : multiplicity(engine, ideal, *cluster.component, nonnegative);
        for (Point& point : cluster.points) {
            set_multiplicity(point, times);
            result.points.push_back(point);
        }
    }
    if (nonnegative) {
        drop_negative(components, clusters);
    }
}

void add_residue_points(BranchEngine& engine, const Ideal& ideal, std::vector<Found>& components,
                        Solutions& result) {
    for (Found& component : components) {
        if (has_numeric_points(component) && component.degree == 1) {
            Point point{{}, false, {}};
            set_multiplicity(point, multiplicity(engine, ideal, component, false));
            for (const mpq_class& value : rational_point(*component.basis, ideal.ring())) {
                point.coordinates.push_back({value, 0, 0, value});
            }
            result.points.push_back(std::move(point));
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

Solutions by_eigenvalues(const Engine& engine, const Ideal& ideal, const SolveOptions& options) {
    auto [points, status] = eigen_points(engine, ideal, options.digits);
    if (options.hints.nonnegative) {
        std::erase_if(points, std::not_fn(is_nonnegative));
    }
    const std::size_t count = points.size();
    const auto real_count = static_cast<std::size_t>(std::ranges::count_if(points, &Point::real));
    std::erase_if(points, [&](const Point& point) { return options.real && !point.real; });
    sort_points(points);
    return {{ideal.ring(), {}, status, {}},
            count > 0 ? 0 : -1,
            count,
            real_count,
            std::move(points),
            false};
}

void count_solutions(Solutions& result, const SolveOptions& options) {
    const auto& [ring, components, status, statistics] = result.decomposition;
    const bool listed = result.dimension <= 0 || options.isolated;
    if (!listed || !ring.parameters().empty()) {
        result.real_count.reset();
    }
    if (!listed) {
        return;
    }
    mpz_class count = 0;
    for (const Component& component : components) {
        if (ring.characteristic() == 0 || component.degree == 1) {
            count += component.degree;
        }
    }
    if (!count.fits_ulong_p()) {
        throw InputError("the system has " + count.get_str() + " solutions, too many to list");
    }
    result.count = count.get_ui();
    if (options.hints.nonnegative) {
        result.count = result.real_count;
    }
}

}  // namespace
}  // namespace detail

Decomposition decompose(const Engine& engine, const Ideal& ideal, const Hints& hints) {
    using namespace detail;
    BranchEngine branch_engine(engine);
    std::vector<Found> components =
        minimal_components(branch_engine, ideal, hints, Sought::components).components;
    if (hints.nonnegative) {
        drop_negative(components, clusters_of(branch_engine, components, ideal.ring(),
                                              {.hints = hints, .digits = 1}));
    }
    for (Component& component : components) {
        basis_of(branch_engine, component);
        component.parametrization.reset();
    }
    return {ideal.ring(),
            {components.begin(), components.end()},
            branch_engine.status(),
            branch_engine.monitor().statistics()};
}

Solutions solve(const Engine& engine, const Ideal& ideal, const SolveOptions& options) {
    using namespace detail;
    const Ring& ring = ideal.ring();
    if (options.digits == 0 || options.digits > max_digits) {
        throw InputError("the digits must be from 1 to 1000000");
    }
    if (options.real && ring.characteristic() != 0) {
        throw InputError("modulo p no solution is real or not");
    }
    if (options.method == SolveMethod::eigen) {
        return by_eigenvalues(engine, ideal, options);
    }
    BranchEngine branch_engine(engine);
    auto [components, infinite, dimension] =
        minimal_components(branch_engine, ideal, options.hints,
                           options.isolated ? Sought::isolated_points : Sought::points);
    Solutions result{{ring, {}, {}, {}}, dimension, {}, {}, {}, true};
    const Ideal graded(ring.with_order(Order::grevlex()), ideal.generators());
    if (ring.characteristic() == 0) {
        add_rational_points(branch_engine, graded, options, components, result);
    } else {
        add_residue_points(branch_engine, graded, components, result);
    }
    result.decomposition.components.assign(components.begin(), components.end());
    result.dimension = dimension == 0 && components.empty() ? -1 : dimension;
    sort_points(result.points);
    count_solutions(result, options);
    for (Component& component : result.decomposition.components) {
        if (!ring.parameters().empty() || component.dimension > 0) {
            component.parametrization = component.basis ? std::nullopt : component.parametrization;
        } else if (component.parametrization &&
                   component.degree * height(numerator_of(component.parametrization->eliminant)) <=
                       longest_lex_coefficient) {
            basis_of(branch_engine, component);
        }
    }
    result.decomposition.status = branch_engine.status();
    result.decomposition.statistics = branch_engine.monitor().statistics();
    return result;
}

}  // namespace gbmod
