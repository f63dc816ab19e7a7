// gbmod._core: the library's values and its table of commands.
// The package around it makes that Pythonic.
#include "bindings/commands/failure.hpp"
#include "bindings/python/crossing.hpp"

namespace gbmod::python {
namespace {

template <class... Details>
void raise_as(const char* name, const std::exception& error, Details... details) {
    const nb::object type = nb::module_::import_("gbmod._errors").attr(name);
    // The line that an error quotes can be in any encoding.
    const nb::object message = nb::bytes(error.what()).attr("decode")("utf-8", "replace");
    PyErr_SetObject(type.ptr(), type(message, details...).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const ParseError& error) {
        raise_as("ParseError", error, error.line(), error.column());
    } catch (const InputError& error) {
        raise_as("InputError", error);
    } catch (const Error& error) {
        raise_as("Error", error);
    } catch (const std::exception& error) {
        if (table::is_impossible_size(error)) {
            raise_as("Error", Error(table::describe_failure(error)));
        } else if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
            PyErr_SetString(PyExc_MemoryError, table::out_of_memory.data());
        } else {
            throw;
        }
    }
}

}  // namespace
}  // namespace gbmod::python

NB_MODULE(_core, module) {  // NOLINT: the macro takes the module by value.
    using namespace gbmod::python;
    // A thread whose work was given up still holds its objects at the exit.
    nb::set_leak_warnings(false);
    nb::register_exception_translator(translate);
    module.attr("version") = gbmod::version;
    module.def("available_kernels", gbmod::available_kernels);
    bind_values(module);
    bind_session(module);
    bind_answers(module);
}
