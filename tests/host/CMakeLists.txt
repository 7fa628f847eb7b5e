# A small VST3 host, so that tests and benchmarks meet the built bundle as a DAW does. It uses none of JUCE.
string(TOLOWER ${CMAKE_SYSTEM_NAME} system)

add_library(needlework_host STATIC InterfaceIds.cpp)
needlework_own_sources(needlework_host Instance.cpp ${system}/Bundle.cpp)
target_include_directories(needlework_host PUBLIC ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/plugin)
target_include_directories(needlework_host SYSTEM PUBLIC
  $<TARGET_PROPERTY:juce::juce_vst3_headers,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(needlework_host PUBLIC RELEASE=1)
find_package(Threads REQUIRED)
target_link_libraries(needlework_host PUBLIC ${CMAKE_DL_LIBS} Threads::Threads)

add_executable(needlework-test-host)
needlework_own_sources(needlework-test-host
  test-host.cpp EditorSize.cpp ${system}/Commands.cpp ${system}/EditorWindow.cpp)
target_include_directories(needlework-test-host PRIVATE ${system})
target_link_libraries(needlework-test-host PRIVATE needlework_host)
if(WIN32)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(XLIB REQUIRED IMPORTED_TARGET x11)
needlework_own_sources(needlework-test-host linux/Allocations.cpp)
needlework_own_sources(needlework-test-host linux/HungDisk.cpp)
target_link_libraries(needlework-test-host PRIVATE PkgConfig::XLIB)

pkg_check_modules(EBUR128 QUIET IMPORTED_TARGET libebur128)
if(EBUR128_FOUND)
  add_executable(needlework-plugin-bench EXCLUDE_FROM_ALL)
  needlework_own_sources(needlework-plugin-bench ${PROJECT_SOURCE_DIR}/bench/native/PluginBench.cpp)
  target_link_libraries(needlework-plugin-bench PRIVATE needlework_host PkgConfig::EBUR128)
endif()
