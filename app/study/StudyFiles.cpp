#include "study/StudyFiles.h"

#include "Places.h"
#include "bridge/Json.h"
#include "bridge/ReplaceFile.h"

namespace needlework::app {
namespace {

constexpr juce::int64 maxFileBytes = 4 << 20;

bool isPlainName(const juce::String& name) {
  return name.isNotEmpty() && !name.startsWithChar('.') && !name.startsWithChar('~') &&
         !name.containsAnyOf("/\\:");
}

std::optional<juce::File> studyFile(const juce::String& study, const juce::String& name) {
  if (!isPlainName(study) || !isPlainName(name))
    return std::nullopt;
  return studiesFolder().getChildFile(study).getChildFile(name);
}

} // namespace

juce::var listStudyFiles() {
  juce::Array<juce::var> studies;
  for (const auto& folder : studiesFolder().findChildFiles(juce::File::findDirectories, false)) {
    juce::StringArray names;
    for (const auto& file : folder.findChildFiles(juce::File::findFiles, false, "*.json"))
      names.add(file.getFileName());
    studies.add(jsonObject({{"folder", folder.getFileName()}, {"files", names}}));
  }
  return jsonObject({{"path", studiesFolder().getFullPathName()}, {"studies", studies}});
}

juce::var readStudyFile(const juce::String& study, const juce::String& name) {
  const auto file = studyFile(study, name);
  if (file && file->getSize() > maxFileBytes)
    return jsonObject({{"problem", "it is over 4 MB"}});
  juce::MemoryBlock bytes;
  if (!file || !file->loadFileAsData(bytes))
    return jsonObject({{"problem", "it cannot be read"}});
  return jsonObject({{"text", fromUtf8({bytes.begin(), bytes.getSize()})}});
}

juce::Result writeStudyFile(const juce::String& study, const juce::String& name, const juce::String& text,
                            bool mayReplace) {
  const auto file = studyFile(study, name);
  if (!file)
    return juce::Result::fail("that is not a plain file name");
  if (file->exists() && !mayReplace)
    return juce::Result::fail("a file of that name is there already");
  const auto created = file->getParentDirectory().createDirectory();
  return created.failed() ? created : replaceFile(*file, text.toStdString());
}

} // namespace needlework::app
