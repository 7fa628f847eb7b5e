if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(default_view helper)
else()
  set(default_view juce)
endif()
set(NEEDLEWORK_VIEW ${default_view} CACHE STRING "The web view: helper (Linux), juce (needs JUCE 8) or none (the strip alone)")

set(formats VST3)
if(APPLE)
  list(APPEND formats AU)
elseif(NOT WIN32)
  list(APPEND formats LV2)
endif()
string(COMPARE EQUAL ${NEEDLEWORK_VIEW} juce juce_view)
if(WIN32 AND juce_view)
  set(webview2 NEEDS_WEBVIEW2 TRUE)
endif()

# Hosts know the plugin by its two codes and its URI, so they never change.
set(lv2_uri https://needlework.invalid/meter)
juce_add_plugin(Needlework
  PRODUCT_NAME Needlework
  COMPANY_NAME Needlework
  DESCRIPTION "VU and loudness meter"
  BUNDLE_ID org.needlework.meter
  PLUGIN_MANUFACTURER_CODE Ndlw
  PLUGIN_CODE Nwm1
  LV2URI ${lv2_uri}
  FORMATS ${formats}
  VST3_CATEGORIES Fx Analyzer
  AU_MAIN_TYPE kAudioUnitType_Effect
  EDITOR_WANTS_KEYBOARD_FOCUS TRUE
  NEEDS_WEB_BROWSER ${juce_view}
  ${webview2})

needlework_own_sources(Needlework
  Editor.cpp Layouts.cpp Parameters.cpp Processor.cpp
  bridge/Json.cpp bridge/JuceHost.cpp view/Page.cpp)
needlework_embed_page(Needlework editor)
target_include_directories(Needlework PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(Needlework PUBLIC needlework_bridge PRIVATE juce::juce_audio_processors)
target_compile_definitions(Needlework PUBLIC
  JUCE_WEB_BROWSER=${juce_view}
  JUCE_USE_WIN_WEBVIEW2_WITH_STATIC_LINKING=${juce_view}
  JucePlugin_LV2URI="${lv2_uri}" # Debian's JUCE overrides the one above with a default.
  JUCE_USE_CURL=0
  JUCE_DISPLAY_SPLASH_SCREEN=0
  JUCE_VST3_CAN_REPLACE_VST2=0
  JUCE_VST3_EMULATE_MIDI_CC_WITH_PARAMETERS=0)

# vst3/Factory.cpp puts its own entry point in front of JUCE's.
needlework_own_sources(Needlework_VST3 vst3/DirectAudio.cpp vst3/Factory.cpp vst3/MendedController.cpp)
target_compile_definitions(Needlework_VST3 PRIVATE GetPluginFactory=juceGetPluginFactory)

include(Dist.cmake)
include(strip/Strip.cmake)
include(view/View.cmake)
