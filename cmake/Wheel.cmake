# What a Python wheel holds: the module, with the library and the programs beside it.
set_target_properties(gbmod_python gbmod_program gbmod_msolve PROPERTIES
  INSTALL_RPATH "$ORIGIN"
  INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS gbmod gbmod_python gbmod_program gbmod_msolve DESTINATION gbmod)
install(FILES "${PROJECT_BINARY_DIR}/python/gbmod/_core.pyi" DESTINATION gbmod)
install(FILES bindings/include/gbmod/gbmod.h DESTINATION gbmod/include/gbmod)
install(PROGRAMS "${PROJECT_BINARY_DIR}/libexec/gbmod/msolve"
        DESTINATION "${SKBUILD_DATA_DIR}/libexec/gbmod")
