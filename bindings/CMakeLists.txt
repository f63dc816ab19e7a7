# The table of commands goes into libgbmod, where the program, C and Python all find it.
file(GLOB binding_sources CONFIGURE_DEPENDS commands/*.cpp c/*.cpp)
if(NOT GBMOD_C)
  list(FILTER binding_sources EXCLUDE REGEX "/c/[^/]*$")
endif()
if(GBMOD_PROGRAM OR GBMOD_C)
  find_package(CLI11 REQUIRED)
  set(parser CLI11::CLI11)
else()
  list(FILTER binding_sources EXCLUDE REGEX "/command_line.cpp$")
endif()

if(GBMOD_PROGRAM OR GBMOD_C OR GBMOD_PYTHON)
  add_library(gbmod_commands OBJECT ${binding_sources})
  set_target_properties(gbmod_commands PROPERTIES POSITION_INDEPENDENT_CODE ON
                        VISIBILITY_INLINES_HIDDEN ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(gbmod_commands PRIVATE cxx_std_20)
  target_include_directories(gbmod_commands PRIVATE
    $<TARGET_PROPERTY:gbmod_objects,INTERFACE_INCLUDE_DIRECTORIES>)
  target_link_libraries(gbmod_commands PRIVATE GMP::gmpxx ${private_libraries} ${parser})
  # This code runs once a call, and would be the slowest to optimise.
  target_compile_options(gbmod_commands PRIVATE -Og)
  set_source_files_properties(commands/command_line.cpp c/interface.cpp
                              PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(gbmod PRIVATE $<TARGET_OBJECTS:gbmod_commands>)
endif()

if(GBMOD_PYTHON)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
               OPTIONAL_COMPONENTS Development.SABIModule)
  set(GBMOD_INTERPRETER "${Python_EXECUTABLE}" PARENT_SCOPE)
  execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_package(nanobind CONFIG REQUIRED)
  file(GLOB python_sources CONFIGURE_DEPENDS python/*.cpp)
  nanobind_add_module(gbmod_python STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS ${python_sources})
  # nanobind's own sources are built here too, and shadow names.
  get_target_property(support gbmod_python LINK_LIBRARIES)
  list(FILTER support INCLUDE REGEX "^nanobind")
  target_compile_options(${support} PRIVATE -w)
  set_target_properties(gbmod_python PROPERTIES
    OUTPUT_NAME _core
    LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/python/gbmod"
    UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(gbmod_python PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(gbmod_python PRIVATE gbmod::gbmod fmt::fmt)
  # With PYTHONPATH at build/python, the package then runs from the build folder.
  file(GLOB modules CONFIGURE_DEPENDS python/gbmod/*.py)
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/python/gbmod")
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK "${module}" "${PROJECT_BINARY_DIR}/python/gbmod/${name}" SYMBOLIC)
  endforeach()
  nanobind_add_stub(gbmod_python_types MODULE gbmod._core DEPENDS gbmod_python
                    PYTHON_PATH "${PROJECT_BINARY_DIR}/python"
                    OUTPUT "${PROJECT_BINARY_DIR}/python/gbmod/_core.pyi")
endif()
