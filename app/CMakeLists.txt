add_executable(needlework-app WIN32)
needlework_own_sources(needlework-app
  App.cpp Arguments.cpp Main.cpp Memory.cpp Places.cpp
  audio/AudioClock.cpp audio/Devices.cpp audio/Jack.cpp audio/Resampler.cpp
  player/BuiltInDecoder.cpp player/CommandDecoder.cpp player/FileSource.cpp player/Player.cpp
  remote/CommandPort.cpp remote/Osc.cpp remote/ReadingsSender.cpp remote/Remote.cpp
  study/Element.cpp study/MidiInputs.cpp study/StudyFiles.cpp study/StudyHost.cpp study/Trial.cpp)
needlework_use_shell(needlework-app juce_audio_devices juce_audio_formats)
needlework_embed_page(needlework-app app)
target_include_directories(needlework-app PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})

set(messages ${CMAKE_CURRENT_BINARY_DIR}/AppMessages.h)
add_custom_command(
  OUTPUT ${messages}
  COMMAND ${NEEDLEWORK_NODE} --import tsx app/generate.ts ${messages}
  DEPENDS generate.ts ${PROJECT_SOURCE_DIR}/ui/app/protocol.ts
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  VERBATIM)
target_sources(needlework-app PRIVATE ${messages})

# The command's decoder reads compressed files, so JUCE's codecs and their libraries are left out.
target_compile_definitions(needlework-app PRIVATE
  JUCE_USE_FLAC=0 JUCE_USE_OGGVORBIS=0 JUCE_USE_WINDOWS_MEDIA_FORMAT=0)
get_filename_component(node_folder ${NEEDLEWORK_NODE} DIRECTORY)
target_compile_definitions(needlework-app PRIVATE NEEDLEWORK_NODE_FOLDER="${node_folder}")

set(share ${NEEDLEWORK_DIST}/share/needlework)
set(demo_script ${PROJECT_SOURCE_DIR}/demo/write.ts)
file(GLOB demo_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/demo/*)
add_custom_command(
  OUTPUT ${share}/demo.wav
  COMMAND ${NEEDLEWORK_NODE} --import tsx ${demo_script} ${share}
  DEPENDS ${demo_sources} ${PROJECT_SOURCE_DIR}/study/default-elements.ts
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Synthesising the demo programme"
  VERBATIM)

file(GLOB decoder_sources CONFIGURE_DEPENDS
  decoder/* ${PROJECT_SOURCE_DIR}/library/*.ts ${PROJECT_SOURCE_DIR}/library/decode/*)
add_custom_command(
  OUTPUT ${share}/decoder.mjs
  COMMAND ${NEEDLEWORK_NODE} --import tsx ${build_scripts}/decoder.ts ${share}/decoder.mjs
  DEPENDS ${decoder_sources}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Bundling the app's decoder"
  VERBATIM)

if(APPLE)
  set(lay_out -Dprogram=$<TARGET_FILE:needlework-app> -Ddist=${NEEDLEWORK_DIST} -Dversion=${PROJECT_VERSION}
    -Djuceaide=$<TARGET_FILE:juce::juceaide> -P ${build_scripts}/cmake/MacApp.cmake)
else()
  set(lay_out -Dfrom=$<TARGET_FILE:needlework-app> -Dto=${NEEDLEWORK_DIST}/bin
    -P ${build_scripts}/cmake/CopyProgram.cmake)
endif()
add_custom_target(needlework_app_dist ALL
  COMMAND ${CMAKE_COMMAND} ${lay_out}
  DEPENDS needlework-app ${share}/demo.wav ${share}/decoder.mjs
  VERBATIM)
