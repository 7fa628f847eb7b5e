# Copies the finished bundles to NEEDLEWORK_DIST.
set(extension_VST3 vst3)
set(extension_LV2 lv2)
set(extension_AU component)

if(TARGET Needlework_LV2)
  add_custom_command(TARGET Needlework_LV2 POST_BUILD
    COMMAND ${NEEDLEWORK_NODE} --import tsx ${CMAKE_CURRENT_SOURCE_DIR}/lv2/mend-description.ts
      $<TARGET_FILE_DIR:Needlework_LV2>/dsp.ttl
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    VERBATIM)
endif()

add_custom_target(needlework_dist ALL)
foreach(format IN LISTS formats)
  get_target_property(built Needlework_${format} JUCE_PLUGIN_ARTEFACT_FILE)
  add_dependencies(needlework_dist Needlework_${format})
  add_custom_command(TARGET needlework_dist POST_BUILD
    COMMAND ${CMAKE_COMMAND} "-Dfrom=$<GENEX_EVAL:${built}>" "-Dto=${NEEDLEWORK_DIST}/Needlework.${extension_${format}}"
      -P ${build_scripts}/cmake/CopyBundle.cmake
    VERBATIM)
endforeach()
