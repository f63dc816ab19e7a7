# Defines FLINT::flint, with Arb, which is apart from it before FLINT 3 and has no pkg-config file.
find_path(FLINT_INCLUDE_DIR flint/flint.h)
find_library(FLINT_LIBRARY flint)

if(FLINT_INCLUDE_DIR)
  file(STRINGS "${FLINT_INCLUDE_DIR}/flint/flint.h" FLINT_VERSION REGEX "define FLINT_VERSION \"")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" FLINT_VERSION "${FLINT_VERSION}")
endif()

set(arb_parts "")
if(FLINT_VERSION VERSION_LESS 3)
  find_library(FLINT_ARB_LIBRARY NAMES flint-arb arb)
  set(arb_parts FLINT_ARB_LIBRARY)
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(FLINT REQUIRED_VARS FLINT_LIBRARY FLINT_INCLUDE_DIR ${arb_parts}
                                  VERSION_VAR FLINT_VERSION)

if(FLINT_FOUND AND NOT TARGET FLINT::flint)
  add_library(FLINT::flint UNKNOWN IMPORTED)
  set_target_properties(FLINT::flint PROPERTIES
    IMPORTED_LOCATION "${FLINT_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${FLINT_INCLUDE_DIR}")
  if(arb_parts)
    target_link_libraries(FLINT::flint INTERFACE "${FLINT_ARB_LIBRARY}")
  endif()
endif()
