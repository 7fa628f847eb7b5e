find_package(Threads REQUIRED)
function(needlework_checks name)
  needlework_unified_source(source ${name} main.cpp AllocationCheck.cpp DayCheck.cpp FuzzCheck.cpp PathsCheck.cpp ThreadsCheck.cpp)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
endfunction()

needlework_checks(needlework-engine-checks)
target_link_libraries(needlework-engine-checks PRIVATE needlework_engine)

# For tests/dsp/speech-network.test.ts.
add_executable(needlework-engine-speech SpeechRunner.cpp)
set_target_properties(needlework-engine-speech PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(needlework-engine-speech PRIVATE needlework_engine)

# A program of its own, since it needs GNU ld to stand in for the disk.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_executable(needlework-engine-stalled-disk StalledDiskCheck.cpp)
  set_target_properties(needlework-engine-stalled-disk PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(needlework-engine-stalled-disk PRIVATE needlework_engine)
  target_link_options(needlework-engine-stalled-disk PRIVATE LINKER:--wrap=fflush)

  # For tests/monitor/log.test.ts, which preloads it into the command.
  add_library(needlework-hung-disk MODULE ../host/linux/HungDisk.cpp)
  set_target_properties(needlework-hung-disk PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# The same checks over a copy of the engine that is built with sanitizers.
function(needlework_sanitized_checks name sanitizers)
  set(flags -fsanitize=${sanitizers} -fno-sanitize-recover=all)
  needlework_add_engine(needlework_engine_${name} ${flags} -O1 -g1)
  set(target needlework-engine-checks-${name})
  needlework_checks(${target})
  target_link_libraries(${target} PRIVATE needlework_engine_${name})
  target_compile_definitions(${target} PRIVATE NEEDLEWORK_SANITIZED=1)
  target_compile_options(${target} PRIVATE ${flags} -O1 -g1)
  target_link_options(${target} PRIVATE ${flags})
endfunction()

# GCC and Clang have no sanitizers for Windows, and MSVC has only one of these.
if(WIN32)
  return()
endif()

# These are the same sources again, and once is enough for clang-tidy.
set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
needlework_sanitized_checks(address address,undefined,float-cast-overflow)
needlework_sanitized_checks(thread thread)
