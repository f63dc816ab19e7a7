find_package(CLI11 REQUIRED)

file(GLOB program_sources CONFIGURE_DEPENDS program/*.cpp)
add_library(gbmod_commands OBJECT ${program_sources})
target_link_libraries(gbmod_commands PUBLIC gbmod::gbmod fmt::fmt Threads::Threads
                      PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# These run once, and are the slowest files to optimise.
set_source_files_properties(program/arguments.cpp program/commands.cpp PROPERTIES COMPILE_OPTIONS -Og)

function(add_program target name source)
  add_executable(${target} ${source})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name}
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  target_link_libraries(${target} PRIVATE gbmod_commands ${ARGN})
endfunction()

add_program(gbmod_program gbmod mains/gbmod.cpp)
if(GBMOD_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_program(gbmod_mpi gbmod-mpi mains/gbmod_mpi.cpp MPI::MPI_CXX)
endif()
