// A VST3 host driven by tests/plugin/support/host.ts. Usage: needlework-test-host BUNDLE
// Each line of standard input is a command, an instance's number and arguments, separated by tabs.
// Each is answered with a line of JSON.
#include "host/System.h"
#include "host/Tape.h"

#include <pluginterfaces/vst/ivstchannelcontextinfo.h>

#include <chrono>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <iomanip>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

namespace needlework::host {
namespace {

using Words = std::vector<std::string>;

struct Slot {
  explicit Slot(IPluginFactory& factory) : instance(factory) {}
  Instance instance;
  std::optional<Player> player;
  std::optional<EditorWindow> window;
  std::chrono::steady_clock::time_point processedAt;
  /** Until the next "process", the transport keeps step with the clock. */
  bool rollsOn = false;
};

Words split(const std::string& text, char separator) {
  Words words;
  std::istringstream stream(text);
  for (std::string word; std::getline(stream, word, separator);)
    words.push_back(word);
  return words;
}

std::string readFile(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

void writeFile(const std::string& path, const std::string& bytes) {
  std::ofstream(path, std::ios::binary) << bytes;
}

std::string ascii(const TChar* text) {
  return {text, text + std::char_traits<TChar>::length(text)};
}

ParamID parameterId(const std::string& word) {
  return static_cast<ParamID>(std::stoul(word));
}

/** Arguments: sample rate, speaker arrangement, frames announced, bits in a sample, offline. */
void prepare(Slot& slot, const Words& words, std::ostream& answer) {
  const ProcessSetup setup{words.at(4) == "true" ? kOffline : kRealtime,
                           words.at(3) == "64" ? kSample64 : kSample32, std::stoi(words.at(2)),
                           std::stod(words.at(0))};
  answer << slot.instance.prepare(setup, std::stoull(words.at(1)));
}

/** Arguments: a file that the output replaces, block sizes to cycle through, in place. Answers allocations.
 */
void process(Slot& slot, const Words& words, std::ostream& answer) {
  Tape input(slot.instance, readFile(words.at(0)));
  Tape separate(slot.instance, std::string(input.bytes.size(), 'x'));
  Tape& output = words.at(2) == "true" ? input : separate;
  const auto sizes = split(words.at(1), ',');

  if (std::exchange(slot.rollsOn, false)) {
    const std::chrono::duration<double> away = std::chrono::steady_clock::now() - slot.processedAt;
    slot.instance.context.projectTimeSamples += std::llround(away.count() * slot.instance.context.sampleRate);
  }
  size_t allocations = 0;
  for (size_t frame = 0, block = 0; block == 0 || frame < input.frames(); ++block) {
    const size_t frames =
        std::min<size_t>(std::stoul(sizes.at(block % sizes.size())), input.frames() - frame);
    const size_t before = allocatorCalls().value_or(0);
    slot.instance.process(input.at(frame), output.at(frame), static_cast<int32>(frames));
    allocations += allocatorCalls().value_or(0) - before;
    frame += frames;
  }
  slot.processedAt = std::chrono::steady_clock::now();
  writeFile(words.at(0), output.bytes);
  if (allocatorCalls())
    answer << allocations;
}

std::string textAt(IEditController& controller, ParamID id, ParamValue position) {
  String128 text{};
  controller.getParamStringByValue(id, position, text);
  return ascii(text);
}

void listParameters(Slot& slot, const Words& /*words*/, std::ostream& answer) {
  auto& controller = slot.instance.controller();
  answer << '[';
  for (int32 index = 0; index < controller.getParameterCount(); ++index) {
    ParameterInfo info{};
    controller.getParameterInfo(index, info);
    const auto position = controller.getParamNormalized(info.id);
    answer << (index > 0 ? "," : "") << "{\"id\":" << info.id
           << ",\"name\":" << std::quoted(ascii(info.title)) << ",\"unit\":" << std::quoted(ascii(info.units))
           << ",\"steps\":" << info.stepCount << ",\"flags\":" << info.flags
           << ",\"initial\":" << info.defaultNormalizedValue
           << ",\"readOnly\":" << ((info.flags & ParameterInfo::kIsReadOnly) != 0)
           << ",\"position\":" << position
           << ",\"text\":" << std::quoted(textAt(controller, info.id, position)) << '}';
  }
  answer << ']';
}

/** Arguments: parameter, ASCII text. Sets it as a host's own control would, with no audio needed. */
void type(Slot& slot, const Words& words, std::ostream& /*answer*/) {
  std::basic_string<TChar> text(words.at(1).begin(), words.at(1).end());
  auto& controller = slot.instance.controller();
  ParamValue position = 0;
  controller.getParamValueByString(parameterId(words.at(0)), text.data(), position);
  controller.setParamNormalized(parameterId(words.at(0)), position);
  slot.instance.automate(parameterId(words.at(0)), position);
}

void nameTrack(Slot& slot, const Words& words, std::ostream& /*answer*/) {
  TextAttribute name;
  name.key = ChannelContext::kChannelNameKey;
  name.value = words.at(0);
  FUnknownPtr<ChannelContext::IInfoListener>(&slot.instance.controller())->setChannelContextInfos(&name);
}

void listEdits(Slot& slot, const Words& /*words*/, std::ostream& answer) {
  const char* separator = "";
  answer << '[';
  for (const auto& edit : slot.instance.takeEdits())
    answer << std::exchange(separator, ",") << "[\"" << edit.kind << "\"," << edit.id << ']';
  answer << ']';
}

void describeWindow(Slot& slot, const Words& /*words*/, std::ostream& answer) {
  const auto& window = slot.window.value();
  answer << "{\"id\":" << window.id() << ",\"width\":" << window.size().getWidth()
         << ",\"height\":" << window.size().getHeight() << ",\"spacePresses\":" << window.spacePresses()
         << '}';
}

/** Each class as its ID in hexadecimal, its category and its name. */
void listClasses(IPluginFactory& factory, std::ostream& answer) {
  answer << '[';
  for (int32 index = 0; index < factory.countClasses(); ++index) {
    PClassInfo info;
    factory.getClassInfo(index, &info);
    std::array<char, 2 * sizeof(TUID) + 1> id{};
    FUID::fromTUID(info.cid).toString(id.data());
    answer << (index > 0 ? ",[" : "[") << std::quoted(id.data()) << ',' << std::quoted(info.category) << ','
           << std::quoted(info.name) << ']';
  }
  answer << ']';
}

const std::map<std::string, void (*)(Slot&, const Words&, std::ostream&)> commands{
    {"prepare", prepare},
    {"process", process},
    {"parameters", listParameters},
    {"type", type},
    {"track", nameTrack},
    {"edits", listEdits},
    {"window", describeWindow},
    {"text",
     [](Slot& slot, const Words& words, std::ostream& answer) {
       answer << std::quoted(
           textAt(slot.instance.controller(), parameterId(words.at(0)), std::stod(words.at(1))));
     }},
    {"restartProcessing", [](Slot& slot, const Words&, std::ostream&) { slot.instance.restartProcessing(); }},
    {"rollOn", [](Slot& slot, const Words&, std::ostream&) { slot.rollsOn = true; }},
    {"dirtyMarks",
     [](Slot& slot, const Words&, std::ostream& answer) { answer << slot.instance.dirtyMarks; }},
    {"automate",
     [](Slot& slot, const Words& words, std::ostream&) {
       slot.instance.automate(parameterId(words.at(0)), std::stod(words.at(1)));
     }},
    {"transport",
     [](Slot& slot, const Words& words, std::ostream&) {
       slot.instance.context.state = words.at(0) == "true" ? ProcessContext::kPlaying : 0;
       slot.instance.context.projectTimeSamples = std::stoll(words.at(1));
     }},
    // Until the next "transport". It wraps inside a block, at one quarter note a second.
    {"loop",
     [](Slot& slot, const Words& words, std::ostream&) {
       ProcessContext& context = slot.instance.context;
       context.state |= ProcessContext::kCycleActive | ProcessContext::kCycleValid |
                        ProcessContext::kTempoValid | ProcessContext::kProjectTimeMusicValid;
       context.tempo = 60;
       context.projectTimeMusic = static_cast<double>(context.projectTimeSamples) / context.sampleRate;
       context.cycleStartMusic = std::stod(words.at(0)) / context.sampleRate;
       context.cycleEndMusic = std::stod(words.at(1)) / context.sampleRate;
     }},
    // Until the next "transport": frames a second, FrameRate's flags, and the offset in subframes.
    {"timecode",
     [](Slot& slot, const Words& words, std::ostream&) {
       ProcessContext& context = slot.instance.context;
       context.state |= ProcessContext::kSmpteValid;
       context.frameRate = {static_cast<uint32>(std::stoul(words.at(0))),
                            static_cast<uint32>(std::stoul(words.at(1)))};
       context.smpteOffsetSubframes = std::stoi(words.at(2));
     }},
    {"play",
     [](Slot& slot, const Words& words, std::ostream&) {
       slot.player.emplace(slot.instance, Tape(slot.instance, readFile(words.at(0))));
     }},
    {"stop", [](Slot& slot, const Words&, std::ostream&) { slot.player.reset(); }},
    {"save",
     [](Slot& slot, const Words& words, std::ostream&) { writeFile(words.at(0), slot.instance.save()); }},
    {"load",
     [](Slot& slot, const Words& words, std::ostream& answer) {
       slot.instance.load(readFile(words.at(0)), words.size() > 1 ? words[1] : "");
       answer << std::exchange(slot.instance.restartsWhileLoading, 0);
     }},
    {"open", [](Slot& slot, const Words& words,
                std::ostream&) { slot.window.emplace(slot.instance.controller(), std::stof(words.at(0))); }},
    {"close", [](Slot& slot, const Words&, std::ostream&) { slot.window.reset(); }},
    {"show", [](Slot& slot, const Words& words,
                std::ostream&) { slot.window.value().setShown(words.at(0) == "true"); }},
    {"resize",
     [](Slot& slot, const Words& words, std::ostream&) {
       slot.window.value().resize(std::stoi(words.at(0)), std::stoi(words.at(1)));
     }},
};

class Host {
public:
  explicit Host(std::string path) : bundle(std::move(path)), factory(loadBundle(bundle)) {}

  void run() {
    while (const auto line = nextCommand(windows()))
      sendAnswer(obey(split(*line, '\t')));
  }

private:
  std::vector<EditorWindow*> windows() {
    std::vector<EditorWindow*> open;
    for (auto& entry : slots)
      if (auto& window = entry.second.window)
        open.push_back(&*window);
    return open;
  }

  std::string obey(const Words& words) {
    std::ostringstream answer;
    answer << std::boolalpha << std::setprecision(17);
    if (words.at(0) == "create")
      slots.try_emplace(words.at(1), *factory);
    else if (words.at(0) == "destroy")
      slots.erase(words.at(1));
    else if (words.at(0) == "classes")
      listClasses(*factory, answer);
    else if (words.at(0) == "unload")
      unload();
    else
      commands.at(words.at(0))(slots.at(words.at(1)), {words.begin() + 2, words.end()}, answer);
    return answer.str().empty() ? "null" : answer.str();
  }

  void unload() {
    slots.clear();
    factory = nullptr;
    unloadBundle(bundle);
  }

  std::string bundle;
  IPtr<IPluginFactory> factory;
  std::map<std::string, Slot> slots;
};

} // namespace
} // namespace needlework::host

int main(int argc, char** argv) {
  try {
    needlework::host::Host(argc == 2 ? argv[1] : "").run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "needlework-test-host: %s\n", error.what());
    return 1;
  }
}
