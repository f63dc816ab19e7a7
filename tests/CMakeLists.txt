find_package(Catch2 REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# One translation unit for each folder: Catch2's header costs more than the tests in a file.
add_executable(gbmod_tests support/helpers.cpp)
foreach(folder lib modular lifting cross)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/*.cpp)
  target_sources(gbmod_tests PRIVATE ${files})
  set_source_files_properties(${files} PROPERTIES UNITY_GROUP ${folder})
  foreach(file IN LISTS files)
    cmake_path(GET file STEM stem)
    add_test(NAME ${folder}/${stem} COMMAND gbmod_tests "[${stem}]" --warn NoAssertions)
    set_tests_properties(${folder}/${stem} PROPERTIES TIMEOUT 1200
      FAIL_REGULAR_EXPRESSION "No test cases matched")
  endforeach()
endforeach()
set_target_properties(gbmod_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(gbmod_tests PRIVATE -O0)
target_compile_definitions(gbmod_tests PRIVATE GBMOD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(gbmod_tests PRIVATE gbmod_objects Catch2::Catch2WithMain)

if(GBMOD_C)
  enable_language(C)
endif()

file(GLOB released CONFIGURE_DEPENDS released/*/program.*)
foreach(source IN LISTS released)
  string(REGEX REPLACE ".*/([^/]+)/program\\.(.*)" "\\1_\\2" name "${source}")
  if(name MATCHES "_cpp$" OR (name MATCHES "_c$" AND GBMOD_C))
    add_executable(released_${name} "${source}")
    target_compile_options(released_${name} PRIVATE -O0)
    target_link_libraries(released_${name} PRIVATE gbmod::gbmod)
    add_test(NAME released/${name} COMMAND released_${name})
  elseif(name MATCHES "_py$" AND GBMOD_PYTHON)
    add_test(NAME released/${name} COMMAND "${GBMOD_INTERPRETER}" -B "${source}")
    set_tests_properties(released/${name} PROPERTIES
      ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python")
  endif()
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
set(programs "GBMOD=$<TARGET_FILE:gbmod_program>"
             "GBMOD_MSOLVE=${PROJECT_BINARY_DIR}/libexec/gbmod/msolve")
if(GBMOD_MPI)
  list(APPEND programs "GBMOD_MPI=$<TARGET_FILE:gbmod_mpi>")
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM stem)
  add_test(NAME cli/${stem} COMMAND Python3::Interpreter -B "${script}")
  set_tests_properties(cli/${stem} PROPERTIES ENVIRONMENT "${programs}")
endforeach()

if(GBMOD_C)
  add_executable(gbmod_c_tests c/program.c)
  set_target_properties(gbmod_c_tests PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
  target_compile_options(gbmod_c_tests PRIVATE -pedantic)
  target_link_libraries(gbmod_c_tests PRIVATE gbmod::gbmod Threads::Threads)
  add_test(NAME c/program COMMAND gbmod_c_tests)
  set_tests_properties(c/program PROPERTIES LABELS threads)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_executable(gbmod_c_exit c/exit.c)
    target_link_libraries(gbmod_c_exit PRIVATE gbmod::gbmod Threads::Threads)
    add_test(NAME c/exit COMMAND gbmod_c_exit)
    # A running computation holds FLINT's tagged pointers, which would pass for leaks.
    set_tests_properties(c/exit PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
  endif()
  add_test(NAME c/ctypes COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/c/test_ctypes.py")
  set_tests_properties(c/ctypes PROPERTIES ENVIRONMENT "GBMOD_LIBRARY=$<TARGET_FILE:gbmod>")
endif()

if(NOT GBMOD_SANITIZE)
  foreach(name readme package)
    add_test(NAME install/${name}
             COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/install/test_${name}.py")
    set_tests_properties(install/${name} PROPERTIES RESOURCE_LOCK install
      ENVIRONMENT "GBMOD_BUILD=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}")
  endforeach()
endif()

# Those in which threads share work: some files, and elsewhere the cases with the tag [threads].
if(GBMOD_SANITIZE MATCHES thread)
  add_test(NAME threads/long_runs COMMAND gbmod_tests "[threads][long_runs]")
  add_test(NAME threads/others COMMAND gbmod_tests "[threads]~[long_runs]")
  set_tests_properties(threads/long_runs threads/others PROPERTIES
    COST 100 FAIL_REGULAR_EXPRESSION "No test cases matched")
  set_property(TEST threads/long_runs threads/others lib/monomials lib/races modular/interpolation
                    lifting/interruptions PROPERTY LABELS threads)
endif()

# Their inputs are large, so that each takes minutes under a sanitizer.
set_property(TEST cross/shapes cross/planted_families cli/test_absolute_values cli/test_hints
                  cli/test_curves_and_points cli/test_long_chains APPEND PROPERTY LABELS large)

get_directory_property(all_tests TESTS)
set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT GBMOD_TEST_ASSERTIONS=1)
