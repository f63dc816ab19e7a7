#include "bindings/python/crossing.hpp"

#include <chrono>
#include <exception>
#include <thread>

namespace gbmod::python {
namespace {

/// Calls `action`, which may have to wait for the GIL.
///
/// A computation that was given up can end while Python does. Python then unwinds its thread by
/// force, which C++ would answer by aborting the process. So the thread sleeps here for good.
template <class Action>
[[gnu::noinline]] void outlasting_python(Action action) {
    struct Guard {
        int exceptions = std::uncaught_exceptions();
        bool has_returned = false;
        ~Guard() {
            while (!has_returned && std::uncaught_exceptions() == exceptions) {
                std::this_thread::sleep_for(std::chrono::hours(1));
            }
        }
    } guard;
    action();
    guard.has_returned = true;
}

mpz_class to_integer(nb::handle given) {
    const nb::object number = nb::steal(PyNumber_Index(given.ptr()));
    if (!number.is_valid()) {
        throw nb::python_error();
    }
    int sign = 0;
    if (const long value = PyLong_AsLongAndOverflow(number.ptr(), &sign); sign == 0) {
        return value;
    }
    const auto length = nb::cast<std::size_t>(number.attr("bit_length")()) / 8 + 1;
    const auto bytes =
        nb::cast<nb::bytes>((sign < 0 ? -number : number).attr("to_bytes")(length, "little"));
    mpz_class n;
    mpz_import(n.get_mpz_t(), bytes.size(), -1, 1, 0, 0, bytes.c_str());
    return n * sign;
}

}  // namespace

nb::object to_python(const mpz_class& n) {
    if (n.fits_slong_p()) {
        return nb::int_(n.get_si());
    }
    std::vector<std::uint64_t> words(mpz_sizeinbase(n.get_mpz_t(), 2) / 64 + 1);
    mpz_export(words.data(), nullptr, -1, sizeof(words[0]), -1, 0, n.get_mpz_t());
    const nb::object magnitude =
        nb::handle(reinterpret_cast<PyObject*>(&PyLong_Type))
            .attr("from_bytes")(nb::bytes(words.data(), words.size() * sizeof(words[0])), "little");
    return n < 0 ? -magnitude : magnitude;
}

nb::object to_python(const mpq_class& q) {
    if (q.get_den() == 1) {
        return to_python(q.get_num());
    }
    nb::object fraction;
    outlasting_python([&] {
        fraction = nb::module_::import_("fractions")
                       .attr("Fraction")(to_python(q.get_num()), to_python(q.get_den()));
    });
    return fraction;
}

mpq_class to_rational(nb::handle number) {
    if (PyLong_Check(number.ptr())) {
        return to_integer(number);
    }
    mpq_class q;
    outlasting_python([&] {
        q.get_num() = to_integer(number.attr("numerator"));
        q.get_den() = to_integer(number.attr("denominator"));
    });
    if (q.get_den() == 0) {
        throw InputError("division by zero");
    }
    q.canonicalize();
    return q;
}

Unlocked::~Unlocked() {
    outlasting_python([&] { PyEval_RestoreThread(state_); });
}

}  // namespace gbmod::python
