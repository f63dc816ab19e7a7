include(CMakePackageConfigHelpers)

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/gbmod")
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH GBMOD_PC_TO_PREFIX "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
configure_file(cmake/gbmod.pc.in gbmod.pc @ONLY)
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
  set_target_properties(gbmod_program PROPERTIES INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
  install(TARGETS gbmod_program)
endif()
