// Rings, polynomials, ideals and bases.
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

using Names = std::vector<std::string>;
using Polynomials = std::vector<Polynomial>;
using Terms = std::vector<std::pair<std::vector<std::uint32_t>, mpq_class>>;

void bind_ring(nb::module_& module) {
    nb::class_<Ring>(module, "Ring")
        .def("__init__",
             [](Ring* place, Names variables, std::string_view order, std::uint64_t characteristic,
                Names parameters) {
                 new (place) Ring(std::move(variables), Order::parse(order), characteristic,
                                  std::move(parameters));
             })
        .def_prop_ro("variables", &Ring::variables)
        .def_prop_ro("algebraic", &Ring::algebraic)
        .def_prop_ro("parameters", &Ring::parameters)
        .def_prop_ro("characteristic", &Ring::characteristic)
        .def_prop_ro("order", [](const Ring& ring) { return ring.order().to_string(); })
        .def_prop_ro("definitions", definitions)
        .def("with_order",
             [](const Ring& ring, std::string_view order) {
                 return ring.with_order(Order::parse(order));
             })
        .def("adjoin", adjoin, WithoutGil())
        .def("equals", &Ring::operator==);
}

nb::list terms_of(const Polynomial& f) {
    nb::list list;
    for (std::size_t i = 0; i < f.size(); ++i) {
        const Term term = f.term(i);
        list.append(nb::make_tuple(nb::tuple(nb::cast(term.exponents)), term.coefficient));
    }
    return list;
}

Polynomial from_terms(const Ring& ring, const Terms& given) {
    std::vector<Term> terms;
    for (const auto& [exponents, coefficient] : given) {
        terms.push_back({coefficient, exponents});
    }
    return Polynomial::from_terms(ring, terms);
}

// Arithmetic keeps the GIL where it is linear: releasing it would cost more.
void bind_polynomial(nb::module_& module) {
    using Binary = Polynomial (*)(const Polynomial&, const Polynomial&);
    nb::class_<Polynomial>(module, "Polynomial")
        .def(nb::init<const Ring&, const mpq_class&>())
        .def_static("from_terms", from_terms)
        .def_static("variable", Polynomial::variable)
        .def_prop_ro("ring", [](const Polynomial& f) { return f.ring(); })
        .def("__len__", &Polynomial::size)
        .def("terms", terms_of,
             nb::sig("def terms(self) -> list[tuple[tuple[int, ...], int | fractions.Fraction]]"))
        .def("into", &Polynomial::in)
        .def("text", &Polynomial::to_string, WithoutGil())
        .def("plus", static_cast<Binary>(&gbmod::operator+))
        .def("minus", static_cast<Binary>(&gbmod::operator-))
        .def("times", static_cast<Binary>(&gbmod::operator*), WithoutGil())
        .def("over", [](const Polynomial& f, const mpq_class& c) { return f / c; })
        .def("pow", &Polynomial::pow, WithoutGil());

    nb::class_<Fraction>(module, "Fraction")
        .def(nb::init<Polynomial, Polynomial>())
        .def_ro("numerator", &Fraction::numerator)
        .def_ro("denominator", &Fraction::denominator)
        .def("text", &Fraction::to_string, WithoutGil());
    nb::class_<Inequality>(module, "Inequality")
        .def(nb::init<Fraction, bool>())
        .def_ro("value", &Inequality::value)
        .def_ro("strict", &Inequality::strict);
    module.def("parse_fraction", parse_fraction, WithoutGil());
    module.def("decimal", [](const mpq_class& number) { return number.get_str(); });
}

void bind_ideals(nb::module_& module) {
    nb::enum_<Status>(module, "Status")
        .value("checked", Status::checked)
        .value("proved", Status::proved);

    // These give copies, so that one polynomial does not keep all the others alive.
    nb::class_<Ideal>(module, "Ideal")
        .def("__init__",
             [](Ideal* place, const Ring& ring, const std::vector<Fraction>& equations,
                Polynomials nonzero, std::vector<Inequality> inequalities) {
                 new (place) Ideal(Ideal::of_fractions(ring, equations, std::move(nonzero))
                                       .with_inequalities(std::move(inequalities)));
             })
        .def_prop_ro("ring", [](const Ideal& ideal) { return ideal.ring(); })
        .def_prop_ro("fractions", &Ideal::fractions)
        .def_prop_ro("nonzero", [](const Ideal& ideal) { return ideal.nonzero(); })
        .def_prop_ro("inequalities", [](const Ideal& ideal) { return ideal.inequalities(); })
        .def("into", &Ideal::in);

    nb::class_<Basis>(module, "Basis")
        .def_static("restored", Basis::restored)
        .def_prop_ro("ideal", [](const Basis& basis) { return basis.ideal(); })
        .def_prop_ro("polynomials", [](const Basis& basis) { return basis.polynomials(); })
        .def_prop_ro("status", &Basis::status)
        .def_prop_ro("statistics", &Basis::statistics)
        .def("leading_factors", leading_factors, WithoutGil());
}

}  // namespace

void bind_values(nb::module_& module) {
    bind_ring(module);
    bind_polynomial(module);
    bind_ideals(module);
}

}  // namespace gbmod::python
