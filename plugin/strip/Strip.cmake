# The strip, and its look, which is generated from the editor's TypeScript.
set(look ${CMAKE_CURRENT_BINARY_DIR}/StripLook.cpp)
file(GLOB look_sources CONFIGURE_DEPENDS strip/generate/*.ts ../dsp/model/*.ts
  ../ui/controls/icons.ts ../ui/logic/*.ts ../ui/meters/vu-*.ts ../ui/motion/playhead.ts ../ui/theme/colours.ts)
add_custom_command(
  OUTPUT ${look}
  COMMAND ${NEEDLEWORK_NODE} --import tsx plugin/strip/generate/index.ts ${look}
  DEPENDS ${look_sources}
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Taking the strip's look from the editor"
  VERBATIM)
target_sources(Needlework PRIVATE ${look})

needlework_own_sources(Needlework strip/Strip.cpp
  strip/Bars.cpp strip/Card.cpp strip/Control.cpp strip/Figure.cpp strip/Layout.cpp strip/Lettering.cpp
  strip/Motion.cpp strip/Picture.cpp strip/Print.cpp strip/Scene.cpp)
