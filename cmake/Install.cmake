include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME gbmod)
set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/gbmod")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH GBMOD_PC_TO_PREFIX "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
configure_file(cmake/gbmod.pc.in gbmod.pc @ONLY)
# find_package asks about source, which every later release accepts. The SONAME guards binaries.
write_basic_package_version_file(gbmodConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS gbmod EXPORT gbmodTargets)
install(EXPORT gbmodTargets NAMESPACE gbmod:: DESTINATION "${config_dir}")
install(FILES cmake/gbmodConfig.cmake cmake/FindGMP.cmake
              "${PROJECT_BINARY_DIR}/gbmodConfigVersion.cmake" DESTINATION "${config_dir}")
install(FILES "${PROJECT_BINARY_DIR}/gbmod.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
foreach(folder IN LISTS GBMOD_PUBLIC_FOLDERS)
  install(DIRECTORY "${folder}/gbmod" TYPE INCLUDE)
endforeach()

if(GBMOD_PROGRAM)
  set_target_properties(gbmod_program gbmod_msolve PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
  install(TARGETS gbmod_program gbmod_msolve)
  install(PROGRAMS "${PROJECT_BINARY_DIR}/libexec/gbmod/msolve"
          DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/gbmod")
  install(FILES docs/gbmod.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES tools/gbmod.bash RENAME gbmod
          DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
  install(FILES README.md TYPE DOC)
  install(DIRECTORY docs problems TYPE DOC PATTERN gbmod.1 EXCLUDE)
  if(GBMOD_MPI)
    set_target_properties(gbmod_mpi PROPERTIES
      INSTALL_RPATH "$ORIGIN/${bin_to_lib}" INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS gbmod_mpi COMPONENT mpi)
  endif()
endif()
