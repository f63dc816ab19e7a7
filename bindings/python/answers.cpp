// What the commands answer.
#include "bindings/commands/table.hpp"
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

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
        .def_ro("has_components", &Solutions::has_components)
        .def_ro("unapplied", &Solutions::unapplied);
    module.def("closed_forms", closed_forms, WithoutGil());
}

}  // namespace

void bind_answers(nb::module_& module) {
    using namespace table;
    bind_solutions(module);
    nb::class_<Verdict>(module, "Verdict")
        .def_ro("accepted", &Verdict::accepted)
        .def_ro("reason", &Verdict::reason)
        .def_ro("statistics", &Verdict::statistics);
    nb::class_<Series>(module, "Series")
        .def_ro("numerator", &Series::numerator)
        .def_ro("poles", &Series::poles);
    // Parts are copied or moved out, so that none keeps all the others alive.
    nb::class_<Field>(module, "Field")
        .def_ro("key", &Field::key)
        .def_ro("value", &Field::value, nb::rv_policy::copy);
    nb::class_<Answer>(module, "Answer")
        .def("take_whole", [](Answer& answer) { return std::move(answer.whole); })
        .def_ro("fields", &Answer::fields)
        .def_ro("caveat", &Answer::caveat)
        .def_ro("status", &Answer::status)
        .def_ro("system", &Answer::system, nb::rv_policy::copy);
    module.def("leading_coefficient", leading_coefficient);
}

}  // namespace gbmod::python
