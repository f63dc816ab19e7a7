file(GLOB program_sources CONFIGURE_DEPENDS program/*.cpp)
add_library(gbmod_terminal OBJECT ${program_sources})
target_link_libraries(gbmod_terminal PUBLIC gbmod::gbmod fmt::fmt Threads::Threads)
target_include_directories(gbmod_terminal PUBLIC "${PROJECT_SOURCE_DIR}")

function(add_program target name)
  add_executable(${target} ${ARGN})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name}
    RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  target_link_libraries(${target} PRIVATE gbmod_terminal)
endfunction()

add_program(gbmod_program gbmod mains/gbmod.cpp)

file(GLOB msolve_sources CONFIGURE_DEPENDS msolve/*.cpp)
add_program(gbmod_msolve gbmod-msolve mains/gbmod_msolve.cpp ${msolve_sources})
file(RELATIVE_PATH GBMOD_LIBEXEC_TO_BIN "${CMAKE_INSTALL_FULL_LIBEXECDIR}/gbmod"
     "${CMAKE_INSTALL_FULL_BINDIR}")
configure_file(msolve/msolve.in "${PROJECT_BINARY_DIR}/libexec/gbmod/msolve" @ONLY)

if(GBMOD_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_program(gbmod_mpi gbmod-mpi mains/gbmod_mpi.cpp)
  target_link_libraries(gbmod_mpi PRIVATE MPI::MPI_CXX)
endif()
