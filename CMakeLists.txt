cmake_minimum_required(VERSION 3.21)
project(gbmod VERSION 0.6.0 LANGUAGES CXX
        DESCRIPTION "Groebner bases over Q by multi-modular F4, with proofs")

option(GBMOD_PROGRAM "Build the gbmod program" ${PROJECT_IS_TOP_LEVEL})
option(GBMOD_C "Put the C interface into the library" ${GBMOD_PROGRAM})
option(GBMOD_PYTHON "Build the Python module, which needs nanobind" OFF)
option(GBMOD_TESTS "Build the tests, which need the program" ${PROJECT_IS_TOP_LEVEL})
option(GBMOD_X86_KERNELS "Build the AVX2 and AVX-512 kernels on x86-64" ON)
option(GBMOD_MPI "Build gbmod-mpi, for clusters" OFF)
option(GBMOD_FUZZER "Build the reader's fuzzer, which needs clang" OFF)
option(GBMOD_WERROR "Treat warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL)
  option(CMAKE_UNITY_BUILD "Compile many files as one, which shortens the first build" ON)
endif()
set(GBMOD_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(CheckCXXSymbolExists)
include(CheckLinkerFlag)
include(GNUInstallDirs)

find_package(GMP REQUIRED)
find_package(FLINT 2.9 REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(Threads REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
find_library(XXHASH_LIBRARY xxhash REQUIRED)

add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${GBMOD_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # gcc 12 reports faults inside std::string that cannot occur
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_UNITY_BUILD)
  # gcc takes each source of a unit for a header.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()
if(GBMOD_SANITIZE)
  add_compile_options(-fsanitize=${GBMOD_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${GBMOD_SANITIZE})
endif()

if(GBMOD_FUZZER)
  add_compile_options(-fsanitize=fuzzer-no-link -DGBMOD_FUZZING)
endif()

if(GBMOD_SANITIZE OR GBMOD_FUZZER)
  add_compile_definitions(GBMOD_ALWAYS_ASSERT)
elseif(NOT GBMOD_TESTS)
  add_compile_definitions(GBMOD_NO_ASSERTIONS)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS lib/*.cpp modular/*.cpp lifting/*.cpp solver/*.cpp)
# The tests link the objects, as the shared library hides all but the public names.
add_library(gbmod_objects OBJECT ${sources})
set_target_properties(gbmod_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  VISIBILITY_INLINES_HIDDEN ON)
target_compile_features(gbmod_objects PUBLIC cxx_std_20)
target_compile_options(gbmod_objects PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
set(private_libraries FLINT::flint TBB::tbb fmt::fmt nlohmann_json::nlohmann_json SQLite::SQLite3
    "${XXHASH_LIBRARY}" Threads::Threads)
target_link_libraries(gbmod_objects PUBLIC GMP::gmpxx ${private_libraries})
target_precompile_headers(gbmod_objects PRIVATE <algorithm> <chrono> <functional> <gmpxx.h> <map>
                          <memory> <mutex> <numeric> <optional> <set> <span> <stop_token> <string>
                          <unordered_map> <unordered_set> <variant> <vector>)

add_library(gbmod SHARED $<TARGET_OBJECTS:gbmod_objects>)
add_library(gbmod::gbmod ALIAS gbmod)
set_target_properties(gbmod PROPERTIES
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib"
  INSTALL_RPATH_USE_LINK_PATH ON)
# A wheel cannot hold the links that versions bring.
if(NOT SKBUILD)
  set_target_properties(gbmod PROPERTIES
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
endif()
target_compile_features(gbmod PUBLIC cxx_std_20)
target_link_libraries(gbmod PUBLIC GMP::gmpxx PRIVATE ${private_libraries})
set(hiding "LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/hidden.map")
check_linker_flag(CXX "${hiding}" GBMOD_CAN_HIDE)
target_link_options(gbmod PRIVATE "$<$<BOOL:${GBMOD_CAN_HIDE}>:${hiding}>")

# For lib/support/allocation.cpp. FLINT keeps pointers into the library, so that is never unloaded.
set(wrapping "LINKER:--wrap=_Znwm,--wrap=_ZnwmSt11align_val_t,-z,nodelete")
check_linker_flag(CXX "${wrapping}" GBMOD_WRAPS_NEW)
target_link_options(gbmod PRIVATE "$<$<BOOL:${GBMOD_WRAPS_NEW}>:${wrapping}>")
target_link_options(gbmod_objects INTERFACE "$<$<BOOL:${GBMOD_WRAPS_NEW}>:${wrapping}>")
set(CMAKE_REQUIRED_LIBRARIES FLINT::flint GMP::gmpxx)
check_cxx_symbol_exists(__flint_get_all_memory_functions flint/flint.h GBMOD_FLINT_ALIGNS)
unset(CMAKE_REQUIRED_LIBRARIES)
foreach(feature GBMOD_WRAPS_NEW GBMOD_FLINT_ALIGNS)
  if(${feature})
    set_property(SOURCE lib/support/allocation.cpp APPEND PROPERTY COMPILE_DEFINITIONS ${feature})
  endif()
endforeach()

include(cmake/Unity.cmake)
set_target_properties(gbmod_objects PROPERTIES UNITY_BUILD_MODE GROUP)
group_by_folder(${sources})

configure_file(cmake/version.hpp.in include/gbmod/version.hpp)
set(GBMOD_PUBLIC_FOLDERS
  "${PROJECT_SOURCE_DIR}/lib/include" "${PROJECT_SOURCE_DIR}/modular/include"
  "${PROJECT_SOURCE_DIR}/lifting/include" "${PROJECT_SOURCE_DIR}/solver/include"
  "${PROJECT_BINARY_DIR}/include")
if(GBMOD_C)
  list(APPEND GBMOD_PUBLIC_FOLDERS "${PROJECT_SOURCE_DIR}/bindings/include")
endif()
target_include_directories(gbmod
  PUBLIC "$<BUILD_INTERFACE:${GBMOD_PUBLIC_FOLDERS}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_include_directories(gbmod_objects
  PUBLIC ${GBMOD_PUBLIC_FOLDERS} "${PROJECT_SOURCE_DIR}" "${XXHASH_INCLUDE_DIR}")

# Only these two files get instructions beyond the baseline, and they run only where those exist.
# They share no translation unit and no precompiled header with the rest.
if(GBMOD_X86_KERNELS AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
  set_source_files_properties(modular/kernels/avx2.cpp PROPERTIES COMPILE_OPTIONS "-mavx2;-mfma")
  set_source_files_properties(modular/kernels/avx512.cpp PROPERTIES COMPILE_OPTIONS -mavx512f)
  set_source_files_properties(modular/kernels/avx2.cpp modular/kernels/avx512.cpp
                              PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
  # Unoptimised, their sums lie in memory, where a sanitizer checks every access.
  if(GBMOD_SANITIZE)
    set_property(SOURCE modular/kernels/avx2.cpp modular/kernels/avx512.cpp
                 APPEND PROPERTY COMPILE_OPTIONS -O2)
  endif()
  target_compile_definitions(gbmod_objects PRIVATE GBMOD_X86_KERNELS)
else()
  set_source_files_properties(modular/kernels/avx2.cpp modular/kernels/avx512.cpp
                              PROPERTIES HEADER_FILE_ONLY ON)
endif()

add_subdirectory(bindings)
if(GBMOD_PROGRAM)
  add_subdirectory(tools)
endif()
if(SKBUILD)
  include(cmake/Wheel.cmake)
else()
  include(cmake/Install.cmake)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  include(cmake/Package.cmake)
endif()
if(GBMOD_FUZZER)
  # The reader needs neither the modular engine nor the solver.
  file(GLOB_RECURSE reader_sources CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" lib/*.cpp)
  list(FILTER reader_sources EXCLUDE REGEX "^lib/support/alloc")
  add_executable(gbmod_fuzzer tests/fuzz/reader.cpp ${reader_sources})
  set_target_properties(gbmod_fuzzer PROPERTIES UNITY_BUILD_MODE GROUP)
  target_compile_features(gbmod_fuzzer PRIVATE cxx_std_20)
  target_include_directories(gbmod_fuzzer PRIVATE ${GBMOD_PUBLIC_FOLDERS} "${PROJECT_SOURCE_DIR}")
  target_link_libraries(gbmod_fuzzer PRIVATE GMP::gmpxx ${private_libraries} -fsanitize=fuzzer)
endif()
if(GBMOD_TESTS AND GBMOD_PROGRAM)
  enable_testing()
  add_subdirectory(tests)
endif()
