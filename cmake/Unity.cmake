# Most of a file's compile time goes to templates that its neighbours instantiate too, so the library
# is compiled in a few large translation units. A subfolder with much source is one unit, and the
# other subfolders of a top folder share one. Larger units would save little more, and would cost
# memory, cores and time after an edit.
set(GBMOD_UNIT_BYTES 45000)

function(group_by_folder)
  foreach(source IN LISTS ARGN)
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
    string(REGEX REPLACE "^([^/]+)/([^/.]+).*" "\\1_\\2" folder "${path}")
    file(SIZE "${source}" size)
    math(EXPR bytes_${folder} "${bytes_${folder}} + ${size}")
    list(APPEND folders ${folder})
  endforeach()
  foreach(source group IN ZIP_LISTS ARGN folders)
    if(bytes_${group} LESS GBMOD_UNIT_BYTES)
      string(REGEX MATCH "^[^_]+" group ${group})
    endif()
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()
