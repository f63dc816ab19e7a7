# For objects that go into libgbmod as well as beside it, and so cannot link it.
function(add_binding_objects target)
  add_library(${target} OBJECT ${ARGN})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC ${GBMOD_PUBLIC_FOLDERS} "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PUBLIC GMP::gmpxx fmt::fmt Threads::Threads)
endfunction()

if(GBMOD_PROGRAM OR GBMOD_C)
  find_package(CLI11 REQUIRED)
  file(GLOB command_sources CONFIGURE_DEPENDS commands/*.cpp)
  add_binding_objects(gbmod_commands ${command_sources})
  target_link_libraries(gbmod_commands PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
  # These run once, and are the slowest files to optimise.
  set_source_files_properties(commands/arguments.cpp commands/commands.cpp
                              PROPERTIES COMPILE_OPTIONS -Og)
endif()

if(GBMOD_C)
  add_binding_objects(gbmod_c c/arrays.cpp c/interface.cpp)
  target_sources(gbmod PRIVATE $<TARGET_OBJECTS:gbmod_c> $<TARGET_OBJECTS:gbmod_commands>)
endif()

if(GBMOD_PYTHON)
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module
               OPTIONAL_COMPONENTS Development.SABIModule)
  set(GBMOD_INTERPRETER "${Python_EXECUTABLE}" PARENT_SCOPE)
  execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
                  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_package(nanobind CONFIG REQUIRED)
  file(GLOB python_sources CONFIGURE_DEPENDS python/*.cpp)
  nanobind_add_module(gbmod_python STABLE_ABI NB_STATIC NB_SUPPRESS_WARNINGS
                      ${python_sources} commands/results.cpp)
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
endif()
