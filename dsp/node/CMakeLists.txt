# Asks Node where a package is, since npm may have put it above the project.
function(needlework_ask_node variable expression)
  execute_process(COMMAND ${NEEDLEWORK_NODE} -p "${expression}"
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  file(TO_CMAKE_PATH "${answer}" answer)
  set(${variable} "${answer}" PARENT_SCOPE)
endfunction()
needlework_ask_node(addon_api "path.dirname(require.resolve('node-addon-api'))")
needlework_ask_node(api_headers "require('node-api-headers').include_dir")

add_library(needlework_addon MODULE addon.cpp Flac.cpp)
set_target_properties(needlework_addon PROPERTIES
  OUTPUT_NAME needlework PREFIX "" SUFFIX .node LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
target_include_directories(needlework_addon SYSTEM PRIVATE ${addon_api} ${api_headers})
target_compile_definitions(needlework_addon PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_ADDON_API_CPP_EXCEPTIONS_ALL)
target_link_libraries(needlework_addon PRIVATE needlework_bridge)

if(APPLE)
  target_link_options(needlework_addon PRIVATE -undefined dynamic_lookup)
elseif(MSVC)
  needlework_ask_node(api_definitions "require('node-api-headers').def_paths.node_api_def")
  set(node_library ${CMAKE_CURRENT_BINARY_DIR}/node.lib)
  execute_process(COMMAND ${CMAKE_AR} /def:${api_definitions} /out:${node_library}
    /machine:${CMAKE_CXX_COMPILER_ARCHITECTURE_ID} COMMAND_ERROR_IS_FATAL ANY)
  target_link_libraries(needlework_addon PRIVATE ${node_library})
endif()
