// Verdicts, components and points, as text and as JSON.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include <gbmod/algebraic.hpp>
#include <gbmod/solve.hpp>
#include <gbmod/verify.hpp>

#include "lib/write/factored.hpp"
#include "lib/write/json.hpp"
#include "lib/write/printer.hpp"
#include "solver/points/closed_forms.hpp"
#include "solver/points/decimals.hpp"

namespace gbmod {
namespace detail {
namespace {

using Words = std::vector<std::string>;

/// The free ones come last.
Words variables_of(const Component& component) {
    if (component.basis) {
        return component.basis->ring().variables();
    }
    const Ring& ring = component.parametrization->form.ring();
    Words names = ring.variables();
    std::copy_n(ring.parameters().begin(), component.dimension, std::back_inserter(names));
    return names;
}

Words free_variables(const Component& component) {
    const Words names = variables_of(component);
    return {names.end() - component.dimension, names.end()};
}

Words closed_texts(const Component& component) {
    Words texts;
    for (const ClosedForm& form :
         component.basis ? closed_forms(*component.basis) : std::vector<ClosedForm>()) {
        texts.push_back(form.to_string());
    }
    return texts;
}

std::string counted(std::size_t count, const std::string& noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

Json count_json(const mpz_class& count) {
    return count.fits_ulong_p() ? Json(count.get_ui()) : Json(count.get_str());
}

std::optional<mpz_class> multiplicity_of(const Point& point) {
    return point.multiplicity ? mpz_class(*point.multiplicity) : point.large_multiplicity;
}

Json component_json(const Component& component, const WriteOptions& options) {
    const auto& [dimension, degree, irreducible, basis, points] = component;
    Json json{{"dimension", dimension},
              {"degree", count_json(degree)},
              {"irreducible", irreducible ? Json(true) : Json()},
              {"variables", variables_of(component)},
              {"free", free_variables(component)},
              {"basis", basis ? Json(to_strings(basis->polynomials(), options)) : Json()},
              {"closed_forms", closed_texts(component)}};
    if (points && !basis) {
        json["parametrization"] = {{"variable", points->eliminant.ring().variables()[0]},
                                   {"form", points->form.to_string()},
                                   {"eliminant", points->eliminant.to_string()},
                                   {"denominator", points->denominator.to_string()},
                                   {"numerators", to_strings(points->numerators, {})}};
    }
    return json;
}

Json decomposition_json(const Decomposition& decomposition, const WriteOptions& options) {
    const auto& [ring, components, status, statistics] = decomposition;
    Json json = describe(ring, status);
    json.erase("order");
    json["dimension"] = components.empty() ? -1 : components[0].dimension;
    json["components"] = Json::array();
    for (const Component& component : components) {
        json["components"].push_back(component_json(component, options));
    }
    return json;
}

/// Of a point's coordinates.
Words coordinate_names(const Ring& ring) {
    Words names = ring.variables();
    for (const Polynomial& f : definitions(ring)) {
        if (ring.characteristic() == 0) {
            names.push_back(f.ring().variables()[0]);
        }
    }
    return names;
}

Words unapplied_texts(const Solutions& solutions, std::size_t component) {
    Words texts;
    if (component < solutions.unapplied.size()) {
        std::ranges::transform(solutions.unapplied[component], std::back_inserter(texts),
                               &Inequality::to_string);
    }
    return texts;
}

Json point_json(const Point& point, const Ring& ring, bool certified) {
    const std::optional<mpz_class> times = multiplicity_of(point);
    Json json{{"real", ring.characteristic() == 0 ? Json(point.real) : Json()},
              {"multiplicity", times ? count_json(*times) : Json()},
              {"coordinates", Json::object()}};
    const Words names = coordinate_names(ring);
    for (std::size_t v = 0; v < point.coordinates.size(); ++v) {
        const auto& [re, im, radius, exact] = point.coordinates[v];
        Json& entry = json["coordinates"][names[v]];
        entry = {{"re", decimal_text(re, radius)},
                 {"im", decimal_text(im, im == 0 ? 0 : radius)},
                 {"radius", certified ? Json(decimal_text(radius, 0)) : Json()}};
        if (exact || !point.elements.empty()) {
            entry["exact"] = exact ? exact->get_str() : point.elements[v].to_string();
        }
    }
    return json;
}

void write_status(std::ostream& out, const Decomposition& decomposition) {
    out << "# status: " << to_string(decomposition.status) << '\n';
    if (!decomposition.ring.parameters().empty()) {
        out << "# generic: special values of the parameters can have other solutions\n";
    }
}

/// The basis, and its closed forms as comments. An equation is factored only where that halves it,
/// as its terms show the order.
void write_solved(std::ostream& out, const Basis& basis, const WriteOptions& options) {
    write_system(out, Ideal(basis.ring(), {}), options);
    const Words equations = to_strings(basis.ideal(), options);
    for (std::size_t i = 0; i < equations.size(); ++i) {
        const std::optional<std::string> factored =
            options.monic ? std::nullopt : factored_text(basis.polynomials()[i]);
        out << (factored && 2 * factored->size() <= equations[i].size() ? *factored : equations[i])
            << (i + 1 < equations.size() ? ",\n" : "\n");
    }
    for (const ClosedForm& form : closed_forms(basis)) {
        out << "#   " << shortest_text(form) << '\n';
    }
}

void write_component(std::ostream& out, const Decomposition& decomposition, std::size_t i,
                     bool closed, const WriteOptions& options) {
    const Component& component = decomposition.components[i];
    out << fmt::format("\n# component {}: dimension {}, ", i + 1, component.dimension)
        << (component.dimension > 0
                ? fmt::format("free in {}", fmt::join(free_variables(component), ", "))
                : "degree " + component.degree.get_str())
        << (component.irreducible ? ", irreducible\n" : "\n");
    if (component.basis && closed) {
        write_solved(out, *component.basis, options);
        return;
    }
    if (component.basis) {
        write_system(out, component.basis->ideal(), options);
        return;
    }
    const auto& [form, eliminant, denominator, numerators, status] = *component.parametrization;
    out << fmt::format("# {} = {}\n", eliminant.ring().variables()[0], form.to_string())
        << eliminant << " = 0\n";
    for (std::size_t v = 0; v < numerators.size(); ++v) {
        out << form.ring().variables()[v] << " = (" << numerators[v] << ")/(" << denominator
            << ")\n";
    }
}

std::string coordinate_text(const Coordinate& c) {
    if (c.exact) {
        return c.exact->get_str();
    }
    const std::string re = decimal_text(c.re, c.radius);
    return c.im == 0 ? re
                     : re + (c.im > 0 ? " + " : " - ") + decimal_text(abs(c.im), c.radius) + 'i';
}

/// In characters, for UTF-8.
std::size_t width_of(const std::string& text) {
    return static_cast<std::size_t>(
        std::ranges::count_if(text, [](unsigned char c) { return (c & 0xc0U) != 0x80; }));
}

void write_table(std::ostream& out, const Solutions& solutions) {
    const Ring& ring = solutions.decomposition.ring;
    std::vector<Words> rows{coordinate_names(ring)};
    rows[0].emplace_back("multiplicity");
    for (const Point& point : solutions.points) {
        Words& row = rows.emplace_back();
        std::ranges::transform(point.coordinates, std::back_inserter(row), coordinate_text);
        std::ranges::transform(point.elements, row.begin(), &Polynomial::to_string);
        const std::optional<mpz_class> times = multiplicity_of(point);
        row.push_back(times ? times->get_str() : "-");
    }
    std::vector<std::size_t> widths(rows[0].size());
    for (Words& row : rows) {
        for (std::size_t j = 0; j < row.size(); ++j) {
            row[j].insert(0, row[j].starts_with('-') ? 0 : 1, ' ');
            widths[j] = std::max(widths[j], width_of(row[j]));
        }
    }
    for (const Words& row : rows) {
        for (std::size_t j = 0; j + 1 < row.size(); ++j) {
            out << row[j] << std::string(widths[j] + 2 - width_of(row[j]), ' ');
        }
        out << row.back() << '\n';
    }
}

std::string summary(const Solutions& solutions) {
    const auto& [ring, components, status, statistics] = solutions.decomposition;
    if (solutions.dimension < 0) {
        return "no solutions";
    }
    if (!solutions.count && !solutions.has_components) {
        return fmt::format("dimension {}", solutions.dimension);
    }
    if (!solutions.count) {
        return fmt::format("dimension {}, in {}", solutions.dimension,
                           counted(components.size(), "component"));
    }
    std::string text = solutions.dimension == 0
                           ? counted(*solutions.count, "solution")
                           : fmt::format("dimension {}, with {}", solutions.dimension,
                                         counted(*solutions.count, "isolated solution"));
    if (ring.characteristic() != 0) {
        mpz_class all = 0;
        for (const Component& component : components) {
            all += component.degree;
        }
        // With parameters, the degree can include an inseparable part.
        return text + " in the field" +
               (ring.parameters().empty() && solutions.has_components
                    ? ", of " + all.get_str() + " in its extensions"
                    : "");
    }
    return solutions.real_count ? fmt::format("{}, {} real", text, *solutions.real_count) : text;
}

}  // namespace
}  // namespace detail

void write(std::ostream& out, const Verdict& verdict, const WriteOptions& options) {
    using namespace detail;
    const auto& [accepted, reason, statistics] = verdict;
    if (wants_json(options)) {
        const Json json{{"status", to_string(Status::proved)},
                        {"accepted", accepted},
                        {"reason", accepted ? Json() : Json(reason)}};
        finish(out, json, statistics, options);
        return;
    }
    out << "# status: " << to_string(Status::proved) << '\n'
        << (accepted ? "yes: it is a Groebner basis of the ideal" : "no: " + reason) << '\n';
}

void write(std::ostream& out, const Decomposition& decomposition, const WriteOptions& options) {
    using namespace detail;
    if (wants_json(options)) {
        finish(out, decomposition_json(decomposition, options), decomposition.statistics, options);
        return;
    }
    write_status(out, decomposition);
    out << "# " << counted(decomposition.components.size(), "component") << '\n';
    for (std::size_t i = 0; i < decomposition.components.size(); ++i) {
        write_component(out, decomposition, i, false, options);
    }
}

void write(std::ostream& out, const Solutions& solutions, const WriteOptions& options) {
    using namespace detail;
    const Decomposition& decomposition = solutions.decomposition;
    if (wants_json(options)) {
        Json json = decomposition_json(decomposition, options);
        json["dimension"] = solutions.dimension;
        if (!solutions.has_components) {
            json["components"] = nullptr;
        }
        for (std::size_t i = 0; i < solutions.unapplied.size(); ++i) {
            json["components"][i]["unapplied"] = unapplied_texts(solutions, i);
        }
        json["solutions"] = or_null(solutions.count);
        json["real_solutions"] = or_null(solutions.real_count);
        json["certified"] = solutions.certified;
        json["points"] = Json::array();
        for (const Point& point : solutions.points) {
            json["points"].push_back(point_json(point, decomposition.ring, solutions.certified));
        }
        finish(out, std::move(json), decomposition.statistics, options);
        return;
    }
    write_status(out, decomposition);
    out << (solutions.certified ? "" : "# uncertified: approximations from eigenvalues\n") << "# "
        << summary(solutions) << '\n';
    if (!solutions.count || !decomposition.ring.parameters().empty()) {
        for (std::size_t i = 0; i < decomposition.components.size(); ++i) {
            write_component(out, decomposition, i, true, options);
            for (const std::string& text : unapplied_texts(solutions, i)) {
                out << "# not applied: " << text << '\n';
            }
        }
        out << (solutions.points.empty() ? "" : "\n# isolated points\n");
    }
    if (!solutions.points.empty()) {
        write_table(out, solutions);
    }
}

}  // namespace gbmod
