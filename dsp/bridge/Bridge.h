#pragma once

#include "Host.h"
#include "PresetFile.h"
#include "Project.h"
#include "ReadingsFeed.h"
#include "generated/Messages.h"

#include <bitset>
#include <functional>
#include <string_view>

namespace needlework {

/** The host's side of dsp/model/protocol.ts, for one run of one page. A project may have many. One thread. */
class Bridge {
public:
  struct Page {
    /** `host` in the `hello` message. */
    std::string hostKind;
    std::function<void(std::string_view line)> send;
    /** It sees all the readings, and can change nothing. */
    bool isReadOnly = false;
    std::function<void()> onHello = [] {};
  };

  /** The project must also outlive the host's dialogs. */
  Bridge(Project& shown, Host& pageHost, Page connected);
  ~Bridge();
  Bridge(const Bridge&) = delete;
  Bridge& operator=(const Bridge&) = delete;

  /** Ask before parsing a line from the page. The user is told if it is too long. */
  bool admits(size_t lineBytes);
  /** Acts on a message from the page, or ignores it if it is not valid. */
  void receive(const Value& message);
  /** Call every `updateInterval`. Sends what has changed; readings only while `onScreen`. */
  void update(bool onScreen);
  /** Each update wakes the host, so they are few unless the meters move or the user is at work. */
  std::chrono::milliseconds updateInterval() const;
  /** For a while, updates come at the display's rate. Most messages from the page do this too. */
  void hurry();
  /** Dropped until the page is ready. */
  void post(std::string_view line) const;

  bool isReady() const { return ready; }
  /** Counts as an answer to all pings so far. */
  void noteSignOfLife() { unansweredPings = 0; }
  /** True once the page has taken too long to start or to answer a ping. */
  bool isHung() const;

private:
  void on(const messages::Ready&);
  void on(const messages::Pong&) { noteSignOfLife(); }
  void on(const messages::Gesture& gesture);
  void on(const messages::Set& set);
  void on(const messages::Reset&) { project.reset(); }
  void on(const messages::UndoReset&) { project.undoReset(); }
  void on(const messages::Mark& mark) {
    project.markSpeech(mark.start, mark.end,
                       mark.as == "unmarked" ? std::nullopt : std::optional(mark.as == "speech"));
  }
  void on(const messages::NextProgramme& next) { project.nextProgramme(next.name); }
  void on(const messages::RenameProgramme& rename) { project.renameProgramme(rename.id, rename.name); }
  void on(const messages::RemoveProgramme& remove) { project.removeProgramme(remove.id); }
  void on(const messages::RebuildProgrammes&);
  void on(const messages::Store& store);
  void on(const messages::Export& request);
  void on(const messages::ChooseLogFolder&);
  void on(const messages::StopLog&) { project.setLogFolder({}); }
  void on(const messages::ResumeFromLog&);
  void on(const messages::ListPresets&) { sendPresets(); }
  void on(const messages::SavePresets& save);
  void on(const messages::Fold&) { project.setFolded(true); }
  void on(const messages::UseStored&) { project.useStored(); }
  void on(const messages::DismissStored&) { project.dismissStored(); }
  void on(const messages::HostKey&) { host.pressSpace(); }

  void refuse();
  void sayHello();
  void sendStored();
  void sendPresets();
  void tell(Notice::Level level, const std::string& text) const;
  void setGesture(size_t index, bool begun);
  void endGestures();
  bool writeChangedSettings(JsonWriter& json);
  void resendSettings();
  std::string logFolderOrDefault() const;
  void keepAlive();

  Project& project;
  Host& host;
  const Page page;
  std::optional<ReadingsFeed> feed;
  PresetFile presetFile{host.settingsFolder()};

  bool ready = false;
  unsigned statesLoaded = 0;
  uint64_t storedRevision = 0;
  uint64_t lastNotice = project.notices.lastTaken();
  std::array<double, settingSpecs.size()> sentSettings{};
  std::optional<Limits> sentNamedPreset;
  bool owesNamedPreset = true;
  std::bitset<settingSpecs.size()> inGesture;

  std::chrono::steady_clock::time_point lastPingAt = std::chrono::steady_clock::now();
  int unansweredPings = 0;
  std::chrono::steady_clock::time_point hurriedAt = lastPingAt;
};

} // namespace needlework
