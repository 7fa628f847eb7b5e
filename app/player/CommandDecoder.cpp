#include "Places.h"
#include "audio/Roles.h"
#include "player/Decoder.h"

#include <cstdint>

namespace needlework::app {
namespace {

/** Runs decoder/main.ts, and reads its packets. */
class CommandDecoder final : public Decoder {
public:
  explicit CommandDecoder(const juce::StringArray& command)
      : started(process.start(command, juce::ChildProcess::wantStdOut)) {}

  ~CommandDecoder() override {
    process.kill();
    process.waitForProcessToFinish(1000);
  }

  std::optional<Header> open() override {
    std::vector<float> none;
    juce::var json;
    if (!readPacket(none, json))
      return std::nullopt;
    return Header{formatOf(json), json["seconds"], notesOf(json)};
  }

  bool read(std::vector<float>& samples) override {
    juce::var json;
    const bool goesOn = readPacket(samples, json);
    laterNotes = notesOf(json);
    nextFormat = json.hasProperty("channels") ? std::optional(formatOf(json)) : std::nullopt;
    return goesOn;
  }

  void cancel() override { process.kill(); }

private:
  static Format formatOf(const juce::var& json) { return {json["sampleRate"], rolesNamed(json["channels"])}; }

  static juce::StringArray notesOf(const juce::var& json) {
    juce::StringArray notes;
    for (int index = 0; index < json["notes"].size(); ++index)
      notes.add(json["notes"][index]);
    return notes;
  }

  bool readBytes(void* destination, int size) {
    for (auto* next = static_cast<char*>(destination); size > 0;) {
      const int count = process.readProcessOutput(next, size);
      if (count <= 0)
        return false;
      next += count;
      size -= count;
    }
    return true;
  }

  /** False for a packet that says why the samples stop. */
  bool readPacket(std::vector<float>& samples, juce::var& json) {
    constexpr std::int32_t maxBytes = 1 << 26;
    std::int32_t size = 0;
    problem = "the decoder stopped unexpectedly";
    if (!started || !readBytes(&size, sizeof size) || size > maxBytes || size < -maxBytes)
      return false;
    if (size >= 0) {
      samples.resize((static_cast<size_t>(size) + sizeof(float) - 1) / sizeof(float));
      return readBytes(samples.data(), size);
    }
    juce::MemoryBlock text(static_cast<size_t>(-size));
    if (!readBytes(text.getData(), -size))
      return false;
    json = juce::JSON::parse(text.toString());
    problem = json["problem"].toString();
    return !json.hasProperty("problem");
  }

  juce::ChildProcess process;
  const bool started;
};

} // namespace

std::unique_ptr<Decoder> createDecoder(const FileChoice& choice, double startSeconds) {
  const auto node = nodeProgram();
  if (node == juce::File() || choice.file.isAChildOf(shareFolder()))
    return createBuiltInDecoder(choice, startSeconds);
  juce::StringArray command{node.getFullPathName(),
                            shareFolder().getChildFile("decoder.mjs").getFullPathName(),
                            choice.file.getFullPathName(), juce::String(startSeconds, 6)};
  command.addArray(choice.options);
  return std::make_unique<CommandDecoder>(command);
}

} // namespace needlework::app
