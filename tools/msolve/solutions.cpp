#include "tools/msolve/solutions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include <gbmod/modular_engine.hpp>
#include <gbmod/operations.hpp>
#include <gbmod/solve.hpp>

namespace gbmod::msolve {
namespace {

using Words = std::vector<std::string>;

struct Interval {
    mpq_class low;
    mpq_class high;
};
using Box = std::vector<Interval>;

/// With ends that are dyadic, and have at least so many bits after the point and in all.
Interval enclosure(const Coordinate& c, std::size_t bits) {
    const mpq_class& middle = c.exact ? *c.exact : c.re;
    const mpq_class radius = c.exact ? 0 : c.radius;
    if (c.exact && mpz_popcount(middle.get_den_mpz_t()) == 1) {
        return {middle, middle};
    }
    const mpz_class inverse(1 / abs(c.exact ? middle : radius));
    const std::size_t places = mpz_sizeinbase(inverse.get_mpz_t(), 2) + 2 + (c.exact ? bits : 0);
    const auto floor_of = [&](const mpq_class& value) {
        mpz_class whole = value.get_num() << places;
        mpz_fdiv_q(whole.get_mpz_t(), whole.get_mpz_t(), value.get_den_mpz_t());
        return mpq_class(mpq_class(whole) >> places);
    };
    return {floor_of(middle - radius), -floor_of(-middle - radius)};
}

bool are_disjoint(const std::vector<Box>& boxes) {
    const auto meet = [](const Interval& a, const Interval& b) {
        return a.low <= b.high && b.low <= a.high;
    };
    for (auto a = boxes.begin(); a != boxes.end(); ++a) {
        if (std::any_of(boxes.begin(), a,
                        [&](const Box& b) { return std::ranges::equal(*a, b, meet); })) {
            return false;
        }
    }
    return true;
}

std::string dyadic_text(const mpq_class& value) {
    const std::size_t places = mpz_scan1(value.get_den_mpz_t(), 0);
    return value.get_num().get_str() + (places > 0 ? fmt::format(" / 2^{}", places) : "");
}

std::string boxes_text(const std::vector<Box>& boxes) {
    Words points;
    for (const Box& box : boxes) {
        Words sides;
        for (const auto& [low, high] : box) {
            sides.push_back(fmt::format("[{}, {}]", dyadic_text(low), dyadic_text(high)));
        }
        points.push_back(fmt::format("[{}]", fmt::join(sides, ", ")));
    }
    return fmt::format("[1,\n[{}]\n]", fmt::join(points, ", "));
}

std::pair<Solutions, std::vector<Box>> isolate(const Engine& engine, const Ideal& ideal,
                                               unsigned bits) {
    for (;; bits = 2 * bits + 16) {
        Solutions found = solve(engine, ideal, {.real = true, .digits = 2 + bits * 31 / 100});
        std::vector<Box> boxes;
        for (const Point& point : found.points) {
            Box& box = boxes.emplace_back();
            for (std::size_t v = 0; v < found.decomposition.ring.variables().size(); ++v) {
                box.push_back(enclosure(point.coordinates[v], bits));
            }
        }
        if (are_disjoint(boxes)) {
            return {std::move(found), std::move(boxes)};
        }
    }
}

/// The degree, and the coefficients from the constant up: at least `least` of them.
std::string list_text(const Polynomial& f, std::size_t least = 0) {
    const std::size_t length =
        std::max<std::size_t>(least, f.is_zero() ? 0 : f.term(0).exponents[0] + 1);
    Words coefficients(std::max<std::size_t>(length, 1), "0");
    for (const Term& term : f.terms()) {
        coefficients[term.exponents[0]] = term.coefficient.get_str();
    }
    return fmt::format("[{},{}[{}]]", static_cast<std::ptrdiff_t>(length) - 1,
                       f.ring().characteristic() == 0 ? " " : "\n", fmt::join(coefficients, ", "));
}

Polynomial derivative(const Polynomial& f) {
    std::vector<Term> terms = f.terms();
    for (auto& [coefficient, exponents] : terms) {
        coefficient *= exponents[0];
        exponents[0] -= exponents[0] > 0 ? 1 : 0;
    }
    return Polynomial::from_terms(f.ring(), terms);
}

/// Over Q, `length` integer coefficients and then their common divisor.
std::string fraction_text(const Polynomial& f, std::size_t length) {
    if (f.ring().characteristic() != 0) {
        return '[' + list_text(f) + ']';
    }
    mpz_class common = 1;
    for (const Term& term : f.terms()) {
        common = lcm(common, term.coefficient.get_den());
    }
    return fmt::format("[{},\n{}]", list_text(f * common, length), common.get_str());
}

/// In msolve's convention the last variable is a root of the eliminant, and each other one is minus
/// its numerator over the denominator. Unless that variable is the system's own, a new one is
/// added, which the linear form relates to the others.
std::string parametrization_text(const Parametrization& points, const mpz_class& degree) {
    const Ring& ring = points.form.ring();
    const bool over_q = ring.characteristic() == 0;
    Words names = ring.variables();
    Words weights(names.size(), "0");
    const bool adds = points.form != Polynomial::variable(ring, names.back());
    if (adds) {
        for (const Term& term : (-points.form).terms()) {
            weights[static_cast<std::size_t>(std::ranges::find(term.exponents, 1U) -
                                             term.exponents.begin())] = term.coefficient.get_str();
        }
        std::string name = "A";
        while (std::ranges::count(names, name) > 0) {
            name += '_';
        }
        names.push_back(name);
        weights.emplace_back();
    }
    weights.back() = "1";
    const Polynomial denominator = over_q ? derivative(points.eliminant) : points.denominator;
    const mpq_class scale =
        -denominator.term(0).coefficient / points.denominator.term(0).coefficient;
    Words numerators(names.size() - 1);
    for (std::size_t v = 0; v < numerators.size(); ++v) {
        numerators[v] =
            fraction_text(points.numerators[v] * scale, points.eliminant.term(0).exponents[0]);
    }
    return fmt::format("[{}, \n{}, \n{}, \n['{}'],\n[{}],\n[1,\n[{},\n{},\n[\n{}{}]]]]",
                       ring.characteristic(), names.size(), degree.get_str(),
                       fmt::join(names, "', '"), fmt::join(weights, adds ? "," : ", "),
                       list_text(points.eliminant), list_text(denominator),
                       fmt::join(numerators, ",\n"), numerators.empty() ? "" : "\n");
}

/// The solver has one already if the solutions are irreducible.
Parametrization parametrization_of(const Engine& engine, const Ideal& ideal,
                                   const std::vector<Component>& components) {
    return components.size() == 1 && components[0].parametrization &&
                   components[0].parametrization->form.ring().variables() ==
                       ideal.ring().variables()
               ? *components[0].parametrization
               : engine.parametrization(ideal);
}

}  // namespace

Statistics write_solutions(std::ostream& out, const Engine& engine, const Ideal& ideal,
                           const Flags& flags) {
    const bool over_q = ideal.ring().characteristic() == 0;
    const bool parametrizes = !over_q || flags.parametrization > 0;
    const bool isolates = over_q && flags.parametrization < 2;
    const auto write_other = [&](int dimension) {
        out << (dimension < 0 ? "[-1]:\n"
                              : fmt::format("[1, {}, -1, []]:\n", ideal.ring().variables().size()));
        return Statistics();
    };
    std::optional<Invariants> size;
    if (parametrizes) {
        if (!ideal.nonzero().empty() || !ideal.inequalities().empty()) {
            throw InputError("a parametrization takes no conditions; use `gbmod solve`");
        }
        if ((size = invariants(engine, ideal))->dimension != 0) {
            return write_other(size->dimension);
        }
    }
    Words parts;
    std::vector<Component> components;
    Statistics statistics;
    if (isolates) {
        // The components of an infinite set are not wanted, unless conditions may remove them.
        struct Infinite {};
        EngineOptions options = engine.options();
        if (ideal.nonzero().empty() && ideal.inequalities().empty() && ideal.poles().empty()) {
            options.on_infinite = [](int /*dimension*/, const mpz_class& /*degree*/) {
                throw Infinite();
            };
        }
        try {
            auto [found, boxes] = isolate(ModularEngine(options), ideal, flags.bits);
            if (found.dimension != 0) {
                return write_other(found.dimension);
            }
            parts.push_back(boxes_text(boxes));
            components = std::move(found.decomposition.components);
            statistics = std::move(found.decomposition.statistics);
        } catch (const Infinite&) {
            return write_other(1);
        }
    }
    if (parametrizes) {
        parts.insert(
            parts.begin(),
            parametrization_text(parametrization_of(engine, ideal, components), size->degree));
    }
    out << fmt::format("[0, {}]:\n", fmt::join(parts, ","));
    return statistics;
}

}  // namespace gbmod::msolve
