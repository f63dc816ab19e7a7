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
  endforeach()
endforeach()
set_target_properties(gbmod_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_compile_options(gbmod_tests PRIVATE -O0)
target_include_directories(gbmod_tests PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(gbmod_tests PRIVATE GBMOD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(gbmod_tests PRIVATE gbmod::gbmod FLINT::flint Catch2::Catch2WithMain Threads::Threads)

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM stem)
  add_test(NAME cli/${stem} COMMAND Python3::Interpreter -B "${script}")
  set_tests_properties(cli/${stem} PROPERTIES ENVIRONMENT "GBMOD=$<TARGET_FILE:gbmod_program>")
endforeach()

if(NOT GBMOD_SANITIZE)
  add_test(NAME install/readme
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/install/test_readme.py")
  set_tests_properties(install/readme PROPERTIES
    ENVIRONMENT "GBMOD_BUILD=${PROJECT_BINARY_DIR};CXX=${CMAKE_CXX_COMPILER}")
endif()
