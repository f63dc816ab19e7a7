// What an engine does: bases, operations on ideals, and solving.
#include "bindings/commands/results.hpp"
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

using Names = std::vector<std::string>;
using Polynomials = std::vector<Polynomial>;

/// A Result crosses as its value and its status.
template <class Value, class... Arguments>
auto paired(Result<Value> (*function)(const Engine&, Arguments...)) {
    return [function](const Engine& engine, Arguments... arguments) {
        Result<Value> result = function(engine, arguments...);
        return std::pair(std::move(result.value), result.status);
    };
}

void bind_records(nb::module_& module) {
    nb::class_<Cofactors>(module, "Cofactors").def("fractions", commands::cofactor_fractions);
    nb::class_<Invariants>(module, "Invariants")
        .def_ro("dimension", &Invariants::dimension)
        .def_ro("degree", &Invariants::degree)
        .def_ro("independent", &Invariants::independent)
        .def_ro("series_numerator", &Invariants::series_numerator)
        .def_ro("series_poles", &Invariants::series_poles)
        .def_ro("hilbert_polynomial", &Invariants::hilbert_polynomial)
        .def_ro("status", &Invariants::status);
    nb::class_<Verdict>(module, "Verdict")
        .def_ro("accepted", &Verdict::accepted)
        .def_ro("reason", &Verdict::reason)
        .def_ro("statistics", &Verdict::statistics);
}

void bind_solutions(nb::module_& module) {
    nb::class_<Parametrization>(module, "Parametrization")
        .def_ro("form", &Parametrization::form)
        .def_ro("eliminant", &Parametrization::eliminant)
        .def_ro("denominator", &Parametrization::denominator)
        .def_ro("numerators", &Parametrization::numerators);
    nb::class_<Component>(module, "Component")
        .def_ro("dimension", &Component::dimension)
        .def_ro("degree", &Component::degree)
        .def_ro("irreducible", &Component::irreducible)
        .def_ro("basis", &Component::basis)
        .def_ro("parametrization", &Component::parametrization);
    nb::class_<Decomposition>(module, "Decomposition")
        .def_ro("ring", &Decomposition::ring)
        .def_ro("components", &Decomposition::components)
        .def_ro("status", &Decomposition::status)
        .def_ro("statistics", &Decomposition::statistics);
    nb::class_<ClosedForm>(module, "ClosedForm")
        .def_ro("variable", &ClosedForm::variable)
        .def_ro("numerator", &ClosedForm::numerator)
        .def_ro("radicand", &ClosedForm::radicand)
        .def_ro("denominator", &ClosedForm::denominator)
        .def("text", &ClosedForm::to_string);
    nb::class_<Coordinate>(module, "Coordinate")
        .def_ro("re", &Coordinate::re)
        .def_ro("im", &Coordinate::im)
        .def_ro("radius", &Coordinate::radius)
        .def_ro("exact", &Coordinate::exact);
    nb::class_<Point>(module, "Point")
        .def_ro("coordinates", &Point::coordinates)
        .def_ro("real", &Point::real)
        .def_ro("multiplicity", &Point::multiplicity)
        .def_ro("large_multiplicity", &Point::large_multiplicity)
        .def_ro("elements", &Point::elements);
    nb::class_<Solutions>(module, "Solutions")
        .def_ro("decomposition", &Solutions::decomposition)
        .def_ro("dimension", &Solutions::dimension)
        .def_ro("count", &Solutions::count)
        .def_ro("real_count", &Solutions::real_count)
        .def_ro("points", &Solutions::points)
        .def_ro("certified", &Solutions::certified)
        .def_ro("unapplied", &Solutions::unapplied);
    nb::class_<Hints>(module, "Hints").def(nb::init<bool, Polynomials, std::vector<Permutation>>());
    module.def("closed_forms", closed_forms, WithoutGil());
    module.def("symmetries", commands::symmetries_from, WithoutGil());
}

Solutions solve_with(const Engine& engine, const Ideal& ideal, const Hints& hints, bool real,
                     unsigned digits, bool eigen, bool isolated) {
    return solve(
        engine, ideal,
        {hints, real, digits, eigen ? SolveMethod::eigen : SolveMethod::parametrization, isolated});
}

void bind_engine(nb::module_& module) {
    using Of = const Engine&;
    nb::class_<Engine> engine(module, "Engine");
    const auto bind = [&](const char* name, auto function) {
        engine.def(name, function, WithoutGil());
    };
    bind("basis", nb::overload_cast<const Ideal&>(&Engine::basis, nb::const_));
    bind("convert", [](Of own, const Basis& basis, std::string_view order) {
        return own.convert(basis, Order::parse(order));
    });
    bind("verify", verify);
    bind("solve", solve_with);
    bind("decompose", decompose);
    bind("normal_forms",
         paired<std::vector<Fraction>, const Basis&, const Polynomials&>(normal_forms));
    bind("contains", paired<bool, const Basis&, const Polynomial&>(contains));
    bind("radical_contains", paired(radical_contains));
    bind("cofactors", paired(cofactors));
    bind("syzygies", paired(syzygies));
    bind("invariants", invariants);
    bind("is_finite", paired(is_finite));
    bind("u_resultant", paired(u_resultant));
    bind("minimal_polynomial",
         paired<Polynomial, const Ideal&, const Fraction&>(minimal_polynomial));
    bind("eliminate", eliminate);
    bind("eliminate_partly",
         [](Of own, const Ideal& ideal, const Names& names, bool truncate, bool removes) {
             return paired(eliminate_partly)(own, ideal, names, {truncate, removes});
         });
    bind("pairwise_eliminants", paired(pairwise_eliminants));
    bind("saturate", saturate);
    bind("quotient", quotient);
    bind("intersect", intersect);
    bind("express", paired<std::optional<Fraction>, const Ideal&, const Fraction&>(express));
}

}  // namespace

void bind_operations(nb::module_& module) {
    bind_records(module);
    bind_solutions(module);
    bind_engine(module);
    module.def("standard_monomials", standard_monomials, WithoutGil());
    module.def("multiplication_matrix", multiplication_matrix, WithoutGil());
    module.def("graph", graph, WithoutGil());
    module.def("resultant", nb::overload_cast<const Ideal&, const std::string&>(resultant),
               WithoutGil());
    module.def("by_resultants", commands::by_resultants, WithoutGil());
    module.def("leading_coefficient", commands::leading_coefficient);
    module.def("as_operand", commands::as_operand);
    module.def("divided", commands::divided, WithoutGil());
    module.def("note_on_rounding", commands::note_on_rounding, WithoutGil());
    module.def("note_on_weights", commands::note_on_weights);
}

}  // namespace gbmod::python
