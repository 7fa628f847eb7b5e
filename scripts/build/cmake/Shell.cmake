# What the plugin and the app both build with.
set(NEEDLEWORK_DIST "${PROJECT_SOURCE_DIR}/dist" CACHE PATH "Where the build lays out the plugin and the app")
set(NEEDLEWORK_JUCE_SOURCE "" CACHE PATH "A JUCE checkout to use instead of an installed JUCE")
set(build_scripts ${PROJECT_SOURCE_DIR}/scripts/build)

if(NEEDLEWORK_JUCE_SOURCE)
  add_subdirectory("${NEEDLEWORK_JUCE_SOURCE}" juce EXCLUDE_FROM_ALL)
else()
  find_package(JUCE CONFIG REQUIRED)
endif()

# The arithmetic is all in the engine. JUCE compiles much faster at -O1.
set(NEEDLEWORK_JUCE_OPTIMISATION -O1 CACHE STRING "What takes the place of -O3 outside the engine")
string(REPLACE "-O3" ${NEEDLEWORK_JUCE_OPTIMISATION} CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Adds sources of this project to a target. Unlike JUCE's, they must compile without a warning.
function(needlework_own_sources target)
  needlework_unified_source(source ${target} ${ARGN})
  target_sources(${target} PRIVATE ${source})
  # A switch that forgets a case, such as a message from the page, is an error with every compiler.
  if(MSVC)
    set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS /we4062)
  else()
    set_property(SOURCE ${source} APPEND PROPERTY COMPILE_OPTIONS -Wall -Wextra -Werror=switch)
  endif()
endfunction()

set(pages_folder ${CMAKE_CURRENT_BINARY_DIR}/pages)
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/ui/* ${PROJECT_SOURCE_DIR}/dsp/model/* ${PROJECT_SOURCE_DIR}/study/*)
add_custom_command(
  OUTPUT ${pages_folder}/editor.cpp ${pages_folder}/app.cpp
  COMMAND ${NEEDLEWORK_NODE} --import tsx ${build_scripts}/embed-pages.ts ${pages_folder}
  DEPENDS ${page_sources} ${build_scripts}/embed-pages.ts ${build_scripts}/page.ts
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Bundling the editor"
  VERBATIM)
add_custom_target(needlework_pages DEPENDS ${pages_folder}/editor.cpp ${pages_folder}/app.cpp)

# Gives a target `editorPage()` or `appPage()` of view/Page.h.
function(needlework_embed_page target page)
  if(NEEDLEWORK_VIEW STREQUAL none)
    return()
  endif()
  add_library(needlework_${page}_page STATIC ${pages_folder}/${page}.cpp)
  set_source_files_properties(${pages_folder}/${page}.cpp PROPERTIES GENERATED TRUE)
  add_dependencies(needlework_${page}_page needlework_pages)
  target_link_libraries(${target} PRIVATE needlework_${page}_page)
endfunction()

# Builds a program on the plugin's compiled Processor, Editor and JUCE modules. Further arguments name
# other JUCE modules to compile for it. Linking a `juce::` target instead would compile all of JUCE again.
function(needlework_use_shell target)
  target_link_libraries(${target} PRIVATE Needlework)
  target_include_directories(${target} PRIVATE $<TARGET_PROPERTY:Needlework,INCLUDE_DIRECTORIES>)
  foreach(module IN LISTS ARGN)
    get_target_property(sources ${module} INTERFACE_JUCE_MODULE_SOURCES)
    target_sources(${target} PRIVATE ${sources})
    target_compile_definitions(${target} PRIVATE JUCE_MODULE_AVAILABLE_${module}=1)
    get_target_property(libraries ${module} INTERFACE_LINK_LIBRARIES)
    list(FILTER libraries EXCLUDE REGEX "^juce_")
    target_link_libraries(${target} PRIVATE ${libraries})
  endforeach()
endfunction()
