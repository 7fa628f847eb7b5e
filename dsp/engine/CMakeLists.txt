find_package(Threads REQUIRED)
option(NEEDLEWORK_SIMD "Vectorise with xsimd where it is installed" ON)
if(NEEDLEWORK_SIMD AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|aarch64|arm64|ARM64)$")
  # This header came with xsimd 8. Debian 12's CMake package for it names a library that does not exist.
  find_path(XSIMD_INCLUDE_DIR xsimd/config/xsimd_arch.hpp)
endif()
if(NOT XSIMD_INCLUDE_DIR)
  message(STATUS "xsimd is not in use, so the engine will not be vectorised")
endif()

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(GLOB graph_sources CONFIGURE_DEPENDS ../compiler/*.ts ../generate/*.ts ../graphs/*.ts ../model/*.ts ../../scripts/build/silero.ts)
set(headers Model.h AudioGraphs.h Graphs.h Racks.h Readings.h ReadingsJson.h DayModel.h Speakers.h SpeechWeights.h Presets.h Messages.h)
list(TRANSFORM headers PREPEND ${generated}/)
add_custom_command(
  OUTPUT ${generated}/stamp
  BYPRODUCTS ${headers}
  COMMAND ${NEEDLEWORK_NODE} --import tsx dsp/generate/index.ts ${generated}
  COMMAND ${CMAKE_COMMAND} -E touch ${generated}/stamp
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS ${graph_sources}
  COMMENT "Compiling the Elementary graphs to C++"
  VERBATIM)
add_custom_target(needlework_graphs DEPENDS ${generated}/stamp)

set(NEEDLEWORK_ENGINE_BINARY_DIR ${CMAKE_CURRENT_BINARY_DIR} CACHE INTERNAL "")

function(needlework_engine_code target)
  add_dependencies(${target} needlework_graphs)
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_FUNCTION_LIST_DIR} ${NEEDLEWORK_ENGINE_BINARY_DIR})
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8)
  else()
    # Users' compilers may be newer than ours, so only our own test builds stop at a warning.
    target_compile_options(${target} PRIVATE -Wall -Wextra -fno-math-errno $<$<BOOL:${NEEDLEWORK_TESTS}>:-Werror>)
  endif()
  target_compile_options(${target} PRIVATE ${ARGN})
  if(XSIMD_INCLUDE_DIR)
    target_include_directories(${target} SYSTEM PRIVATE ${XSIMD_INCLUDE_DIR})
    target_compile_definitions(${target} PRIVATE NEEDLEWORK_XSIMD=1)
  endif()
endfunction()

# One copy of the audio-rate code, for the instruction set that the further arguments select.
function(needlework_add_kernel engine name is_vector)
  set(target ${engine}_${name})
  add_library(${target} OBJECT ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/audio/StrideKernel.cpp
                               ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/speech/NetworkKernel.cpp)
  get_target_property(options ${engine} NEEDLEWORK_OPTIONS)
  if(NOT MSVC)
    # Optimised in every configuration, so that no shared inline function is left with wide instructions.
    list(PREPEND options -O3 -ffp-contract=fast)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC 12 warns about its own AVX-512 header.
    list(APPEND options -Wno-uninitialized -Wno-maybe-uninitialized)
    # Left alone, GCC does all of a filter's additions first, and runs out of registers.
    if(name STREQUAL "avx2")
      list(APPEND options -fschedule-insns -fsched-pressure)
    endif()
  endif()
  if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # On Windows GCC does not align the stack for wide vectors (GCC bug 54412).
    list(APPEND options -Wa,-muse-unaligned-vector-move)
  endif()
  needlework_engine_code(${target} ${options})
  target_compile_definitions(${target} PRIVATE NEEDLEWORK_KERNEL=${name} NEEDLEWORK_KERNEL_IS_VECTOR=${is_vector})
  foreach(flag IN LISTS ARGN)
    target_compile_options(${target} PRIVATE "SHELL:$<$<PLATFORM_ID:Darwin>:-Xarch_x86_64> ${flag}")
  endforeach()
  target_sources(${engine} PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

# The engine as a static library. Further arguments are compiler options.
function(needlework_add_engine engine)
  set(folder ${CMAKE_CURRENT_FUNCTION_LIST_DIR})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "(Kernel|Layers)\\.cpp$")
  # What runs on the audio thread is compiled apart, so that the rest does not use up its inlining.
  file(GLOB measuring CONFIGURE_DEPENDS ${folder}/audio/*.cpp ${folder}/meter/*.cpp)
  list(FILTER measuring EXCLUDE REGEX "Kernel\\.cpp$")
  list(REMOVE_ITEM sources ${measuring})
  needlework_unified_source(measuring ${engine} ${measuring})
  needlework_unified_source(sources ${engine} ${sources})
  add_library(${engine} STATIC ${measuring} ${sources} ${folder}/speech/Layers.cpp)
  set_target_properties(${engine} PROPERTIES NEEDLEWORK_OPTIONS "${ARGN}")
  target_link_libraries(${engine} PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
  needlework_engine_code(${engine} ${ARGN})

  needlework_add_kernel(${engine} scalar 0)
  if(NOT XSIMD_INCLUDE_DIR)
    return()
  endif()
  needlework_add_kernel(${engine} baseline 1)
  if(MSVC AND CMAKE_CXX_COMPILER_ARCHITECTURE_ID STREQUAL "x64")
    needlework_add_kernel(${engine} avx2 1 /arch:AVX2)
    needlework_add_kernel(${engine} avx512 1 /arch:AVX512)
  elseif(NOT MSVC AND (APPLE OR CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64"))
    needlework_add_kernel(${engine} avx2 1 -mavx2 -mfma)
    needlework_add_kernel(${engine} avx512 1 -mfma -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl)
  endif()
endfunction()

needlework_add_engine(needlework_engine)
