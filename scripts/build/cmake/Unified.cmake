# Sets `variable` to one file that includes all of the further arguments. Most of the time to compile or to lint
# a small source goes to its headers, which are then read once. So names local to a file must differ within a
# call. Clang's analyser looks into the included sources only if the file is named UnifiedSource.
function(needlework_unified_source variable target first)
  get_filename_component(stem ${first} NAME)
  set(unified ${CMAKE_CURRENT_BINARY_DIR}/UnifiedSource-${target}-${stem})
  set(content "")
  foreach(source ${first} ${ARGN})
    get_filename_component(source ${source} ABSOLUTE)
    file(RELATIVE_PATH source ${CMAKE_CURRENT_BINARY_DIR} ${source})
    if(NOT IS_ABSOLUTE ${source})
      set(source ./${source})
    endif()
    string(APPEND content "#include \"${source}\" // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  file(CONFIGURE OUTPUT ${unified} CONTENT "${content}" @ONLY)
  set(${variable} ${unified} PARENT_SCOPE)
endfunction()
