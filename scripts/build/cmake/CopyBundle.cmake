# Usage: cmake -Dfrom=FOLDER -Dto=FOLDER -P CopyBundle.cmake
# Each changed file is replaced, never overwritten, since a running host may have the old one mapped.
file(GLOB_RECURSE names RELATIVE "${from}" "${from}/*")
foreach(name IN LISTS names)
  execute_process(COMMAND "${CMAKE_COMMAND}" -E compare_files "${from}/${name}" "${to}/${name}"
    RESULT_VARIABLE differs OUTPUT_QUIET ERROR_QUIET)
  if(differs)
    get_filename_component(folder "${to}/${name}" DIRECTORY)
    file(MAKE_DIRECTORY "${folder}")
    file(COPY_FILE "${from}/${name}" "${to}/${name}.new")
    file(RENAME "${to}/${name}.new" "${to}/${name}")
  endif()
endforeach()
