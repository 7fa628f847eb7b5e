# Lays out the app as a bundle, which alone gets a Dock icon, the keyboard and leave to use the microphone.
# Usage: cmake -Dprogram=FILE -Ddist=FOLDER -Dversion=TEXT -Djuceaide=FILE -P MacApp.cmake
set(project ${CMAKE_CURRENT_LIST_DIR}/../../..)
set(contents ${dist}/Needlework.app/Contents)

set(from ${program})
set(to ${contents}/MacOS)
include(${CMAKE_CURRENT_LIST_DIR}/CopyProgram.cmake)
set(from ${dist}/share/needlework)
set(to ${contents}/Resources)
include(${CMAKE_CURRENT_LIST_DIR}/CopyBundle.cmake)
configure_file(${project}/app/Info.plist.in ${contents}/Info.plist)
get_filename_component(icon ${project}/scripts/package/needlework.svg ABSOLUTE)
execute_process(COMMAND ${juceaide} macicon ${contents}/Resources/Needlework.icns ${icon} COMMAND_ERROR_IS_FATAL ANY)

file(WRITE ${dist}/bin/needlework-app
  "#!/bin/sh\nexec \"$(dirname \"$0\")/../Needlework.app/Contents/MacOS/needlework-app\" \"$@\"\n")
file(CHMOD ${dist}/bin/needlework-app
  PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# macOS remembers a permission by the signature, which must cover Info.plist.
if(CMAKE_HOST_APPLE)
  execute_process(COMMAND codesign --force --sign - ${dist}/Needlework.app COMMAND_ERROR_IS_FATAL ANY)
endif()
