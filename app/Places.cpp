#include "Places.h"

namespace needlework::app {

using juce::File;

File shareFolder() {
#if JUCE_MAC
  return File::getSpecialLocation(File::currentApplicationFile).getChildFile("Contents/Resources");
#else
  // On Linux `currentExecutableFile` is the name that the app was started by, which may be a bare one.
  return File::getSpecialLocation(File::hostApplicationPath).getSiblingFile("../share/needlework");
#endif
}

File studiesFolder() {
  return File::getSpecialLocation(File::userDocumentsDirectory).getChildFile("Needlework studies");
}

File nodeProgram() {
#if JUCE_WINDOWS
  const auto *separator = ";", *name = "node.exe";
#else
  const auto *separator = ":", *name = "node";
#endif
  auto folders =
      juce::StringArray::fromTokens(juce::SystemStats::getEnvironmentVariable("PATH", {}), separator, {});
  // A desktop's PATH lacks what a version manager adds to a shell's.
  folders.add(juce::CharPointer_UTF8(NEEDLEWORK_NODE_FOLDER));
  for (const auto& folder : folders)
    if (File::isAbsolutePath(folder) && File(folder).getChildFile(name).existsAsFile())
      return File(folder).getChildFile(name);
  return {};
}

} // namespace needlework::app
