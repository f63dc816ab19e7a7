// How values cross between C++ and Python, and how a call lets go of the interpreter.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include <gbmod/gbmod.hpp>

namespace gbmod::python {

namespace nb = nanobind;

void bind_values(nb::module_& module);
void bind_session(nb::module_& module);
void bind_answers(nb::module_& module);

/// Long numbers go as bytes, in linear time.
nb::object to_python(const mpz_class& n);
/// An int if it is one, and otherwise a Fraction.
nb::object to_python(const mpq_class& q);
/// From whatever has an integer numerator and denominator.
mpq_class to_rational(nb::handle number);

/// Releases the GIL for its lifetime.
class Unlocked {
public:
    Unlocked() : state_(PyEval_SaveThread()) {}
    Unlocked(const Unlocked&) = delete;
    Unlocked& operator=(const Unlocked&) = delete;
    ~Unlocked();

private:
    PyThreadState* state_;
};
using WithoutGil = nb::call_guard<Unlocked>;

}  // namespace gbmod::python

// NOLINTBEGIN(readability-identifier-naming): nanobind fixes these names.
namespace nanobind::detail {

template <class Number>
struct NumberCaster {
    static constexpr bool is_integer = std::is_same_v<Number, mpz_class>;
    NB_TYPE_CASTER(Number, const_name<is_integer>("int", "int | fractions.Fraction"))

    template <class Flags>
    bool from_python(handle source, Flags /*flags*/, cleanup_list* /*cleanup*/) noexcept {
        try {
            value = gbmod::python::to_rational(source);
            return true;
        } catch (const std::exception&) {
            return false;
        }
    }
    static handle from_cpp(const Number& number, rv_policy /*policy*/,
                           cleanup_list* /*cleanup*/) noexcept {
        try {
            return gbmod::python::to_python(number).release();
        } catch (const std::exception&) {
            return PyErr_NoMemory();
        }
    }
};
template <>
struct type_caster<mpz_class> : NumberCaster<mpz_class> {};
template <>
struct type_caster<mpq_class> : NumberCaster<mpq_class> {};

}  // namespace nanobind::detail
// NOLINTEND(readability-identifier-naming)
