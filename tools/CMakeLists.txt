find_package(CLI11 REQUIRED)

file(GLOB program_sources CONFIGURE_DEPENDS program/*.cpp)
add_executable(gbmod_program ${program_sources})
set_target_properties(gbmod_program PROPERTIES
  OUTPUT_NAME gbmod
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_link_libraries(gbmod_program PRIVATE gbmod::gbmod CLI11::CLI11 fmt::fmt
                      nlohmann_json::nlohmann_json Threads::Threads)
# These run once, and are the slowest files to optimise.
set_source_files_properties(program/arguments.cpp program/commands.cpp PROPERTIES COMPILE_OPTIONS -Og)
