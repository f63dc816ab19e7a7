// The one list of the fields in which an Image is computed.
#pragma once

#include "modular/field/echelon.hpp"
#include "modular/field/narrow.hpp"
#include "modular/field/wide.hpp"

/// Applies a macro to each field. Of those that suit a prime, the first serves it.
#define GBMOD_FIELDS(FIELD) \
    FIELD(NarrowField)      \
    FIELD(WideField)

namespace gbmod::detail {

// Many folders take echelon forms, and fields.cpp compiles them once for all.
#define GBMOD_DECLARE_FIELD(Field)   \
    static_assert(WordField<Field>); \
    extern template class Echelon<Field>;
GBMOD_FIELDS(GBMOD_DECLARE_FIELD)
#undef GBMOD_DECLARE_FIELD

/// Calls `action` with the field that serves the prime.
template <class Action>
auto with_field(std::uint64_t prime, const Kernel& kernel, Action action) {
#define GBMOD_TRY_FIELD(Field)               \
    if (Field::suits(prime)) {               \
        return action(Field(prime, kernel)); \
    }
    GBMOD_FIELDS(GBMOD_TRY_FIELD)
#undef GBMOD_TRY_FIELD
    throw Error("internal error: no field suits the prime");
}

}  // namespace gbmod::detail
