# The kind of web view, and the way that keys go back to the host.
if(APPLE)
  needlework_own_sources(Needlework view/HostKeysMac.mm)
elseif(WIN32)
  needlework_own_sources(Needlework view/HostKeysWindows.cpp)
else()
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(XLIB REQUIRED IMPORTED_TARGET x11)
  needlework_own_sources(Needlework view/HostKeysLinux.cpp)
  target_link_libraries(Needlework PRIVATE PkgConfig::XLIB)
endif()

if(NEEDLEWORK_VIEW STREQUAL none)
  needlework_own_sources(Needlework view/NoView.cpp)
  return()
elseif(juce_view)
  needlework_own_sources(Needlework view/JuceView.cpp)
  return()
endif()

needlework_own_sources(Needlework view/HelperProcess.cpp view/HelperView.cpp)

pkg_check_modules(WEBKIT REQUIRED IMPORTED_TARGET webkit2gtk-4.1>=2.40 gio-unix-2.0)
add_executable(needlework-view)
needlework_own_sources(needlework-view view/helper/EmbeddedWindow.cpp view/helper/WebPage.cpp view/helper/main.cpp)
target_include_directories(needlework-view PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(needlework-view PRIVATE PkgConfig::WEBKIT PkgConfig::XLIB)

# Each bundle carries its own copy, beside the plugin's binary. The app's is in libexec.
add_custom_target(needlework_helper_copies)
foreach(folder $<TARGET_FILE_DIR:Needlework_VST3> $<TARGET_FILE_DIR:Needlework_LV2>)
  add_custom_command(TARGET needlework_helper_copies POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:needlework-view> ${folder}
    VERBATIM)
endforeach()
set_target_properties(needlework-view PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/libexec)
add_custom_command(TARGET needlework_helper_copies POST_BUILD
  COMMAND ${CMAKE_COMMAND} -Dfrom=$<TARGET_FILE_DIR:needlework-view> -Dto=${NEEDLEWORK_DIST}/libexec/needlework
    -P ${build_scripts}/cmake/CopyBundle.cmake
  VERBATIM)
add_dependencies(needlework_helper_copies needlework-view Needlework_VST3 Needlework_LV2)
add_dependencies(needlework_dist needlework_helper_copies)
