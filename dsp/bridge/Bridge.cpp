#include "Bridge.h"

#include "record/Files.h"
#include "session/JsonWriter.h"

namespace needlework {
namespace {

/** A page at rest that has answered is asked less often, since each ping wakes it. */
constexpr std::chrono::seconds pingInterval(1), restingPingInterval(5);
// Counted in pings rather than in time, so that a host that stalls or sleeps does not blame the page.
constexpr int pingsToAnswer = 8;
constexpr int pingsToStart = 30;
constexpr std::chrono::milliseconds hurriedUpdates(16), movingUpdates(50), stillUpdates(100), hurryTime(1000);
/** So that a time such as 250/3 ms comes back as good as it went. */
constexpr int settingDecimals = 12;

} // namespace

Bridge::Bridge(Project& shown, Host& pageHost, Page connected)
    : project(shown), host(pageHost), page(std::move(connected)) {}

Bridge::~Bridge() {
  endGestures();
}

bool Bridge::admits(size_t lineBytes) {
  if (lineBytes > maxMessageBytes)
    tell(Notice::Level::warning,
         "Nothing was saved: the limit is " + std::to_string(maxMessageBytes >> 20) + " MB.");
  return lineBytes <= maxMessageBytes;
}

void Bridge::receive(const Value& message) {
  messages::dispatch(message, [this](const auto& known) {
    using Message = std::decay_t<decltype(known)>;
    // The page waits for nothing after these two.
    if (!std::is_same_v<Message, messages::Pong> && !std::is_same_v<Message, messages::Store>)
      hurry();
    if (!page.isReadOnly || Message::fromReadOnly == messages::FromReadOnly::taken)
      on(known);
    else if (Message::fromReadOnly == messages::FromReadOnly::refused)
      refuse();
  });
}

void Bridge::on(const messages::Ready&) {
  ready = true;
  noteSignOfLife();
  endGestures();
  sayHello();
}

void Bridge::on(const messages::Gesture& gesture) {
  for (const Setting setting : gesture.ids)
    setGesture(static_cast<size_t>(setting), gesture.phase == "begin");
}

void Bridge::on(const messages::Set& set) {
  if (set.values.changesNamedPreset) {
    project.setNamedPreset(set.values.namedPreset);
    owesNamedPreset = true;
  }
  const auto dragged = inGesture;
  for (const auto& [setting, value] : set.values.values) {
    setGesture(static_cast<size_t>(setting), true);
    host.change(setting, value);
  }
  for (size_t index = 0; index < dragged.size(); ++index)
    setGesture(index, dragged[index]);
}

void Bridge::on(const messages::RebuildProgrammes&) {
  host.chooseFolder("Folder of the day's on-air logs", logFolderOrDefault(),
                    [&shown = project](const std::string& folder) { shown.rebuildProgrammes(folder); });
}

void Bridge::on(const messages::Store& store) {
  if (store.name.empty())
    return;
  if (const auto problem = project.storeDocument(store.name, store.text))
    project.notices.warn(*problem);
}

void Bridge::on(const messages::Export& request) {
  host.saveAs(request.fileName, request.text,
              [&notices = project.notices](const std::string& path, const Problem& problem) {
                problem ? notices.warn("Could not save " + path + ": " + *problem)
                        : notices.inform("Saved " + path);
              });
}

void Bridge::on(const messages::ChooseLogFolder&) {
  host.chooseFolder("Folder for the on-air log", logFolderOrDefault(),
                    [&shown = project](const std::string& folder) { shown.setLogFolder(folder); });
}

void Bridge::on(const messages::ResumeFromLog&) {
  const std::string folder = logFolderOrDefault();
  host.chooseFile("Resume from an on-air log", project.logToResume(folder).value_or(folder),
                  [&shown = project](const std::string& file) { shown.resumeFromLog(file); });
}

void Bridge::on(const messages::SavePresets& save) {
  if (const auto problem = presetFile.replace(save.text))
    tell(Notice::Level::warning, "The presets were not saved: " + *problem);
  sendPresets();
}

void Bridge::sendPresets() {
  const Problem problem = presetFile.read();
  post(messageJson("presets", 0, [&](JsonWriter& json) {
    json.key("path").string(presetFile.path());
    json.key("text").string(presetFile.text());
    json.key("problem");
    problem ? json.string(*problem) : json.null();
  }));
}

void Bridge::refuse() {
  tell(Notice::Level::info, "This page can only watch.");
  // The page already shows what it asked for.
  resendSettings();
}

void Bridge::sayHello() {
  statesLoaded = project.statesLoaded();
  resendSettings();
  post(messageJson("hello", 0, [&](JsonWriter& json) {
    json.key("host").string(page.hostKind);
    json.key("version").string(NEEDLEWORK_VERSION);
    json.key("readOnly").boolean(page.isReadOnly);
    json.key("settings").object([&] { writeChangedSettings(json); });
    json.key("documents").object([&] {
      const Workspace workspace = project.workspace();
      for (const auto& [name, text] : workspace.documents)
        json.key(name).string(text);
    });
  }));
  // So that the next update starts the readings again from the whole.
  feed.reset();
  storedRevision = 0;
  if (!page.isReadOnly)
    project.repeatWarnings();
  page.onHello();
}

void Bridge::sendStored() {
  storedRevision = project.storedRevision();
  const auto stored = project.stored();
  post(messageJson("stored", 2, [&](JsonWriter& json) {
    json.key("stored");
    if (!stored)
      return json.null();
    const MeasurementSummary& summary = stored->summary;
    json.object([&] {
      json.key("isOnOffer").boolean(stored->isOnOffer);
      json.key("seconds").number(summary.seconds);
      json.key("integrated").level(summary.integratedLufs);
      json.key("endedAt").number(summary.endedAt.value_or(NAN), 0);
    });
  }));
}

void Bridge::tell(Notice::Level level, const std::string& text) const {
  post(messageJson("notice", 0, [&](JsonWriter& json) {
    json.key("level").string(level == Notice::Level::warning ? "warning" : "info");
    json.key("text").string(text);
  }));
}

void Bridge::setGesture(size_t index, bool begun) {
  if (inGesture[index] == begun)
    return;
  inGesture[index] = begun;
  // The page shows its own value meanwhile, so it must hear the outcome even if nothing changed here.
  sentSettings[index] = NAN;
  host.markGesture(static_cast<Setting>(index), begun);
}

void Bridge::endGestures() {
  for (size_t index = 0; index < inGesture.size(); ++index)
    setGesture(index, false);
}

void Bridge::update(bool onScreen) {
  keepAlive();
  if (!ready)
    return;
  if (statesLoaded != project.statesLoaded())
    sayHello();
  if (storedRevision != project.storedRevision() && !page.isReadOnly)
    sendStored();
  bool changed = false;
  const std::string settings = messageJson("settings", 0, [&](JsonWriter& json) {
    json.key("values").object([&] { changed = writeChangedSettings(json); });
  });
  if (changed)
    post(settings);

  if (!onScreen)
    return feed.reset();
  if (!feed)
    feed.emplace(project.session);
  for (const auto& line : feed->takeDue())
    post(line);
  // Notices are for whoever works the meter, and wait for them.
  if (!page.isReadOnly)
    for (const Notice& notice : project.notices.takeAfter(lastNotice))
      tell(notice.level, notice.text);
}

std::chrono::milliseconds Bridge::updateInterval() const {
  if (!ready || std::chrono::steady_clock::now() - hurriedAt < hurryTime)
    return hurriedUpdates;
  return feed && !feed->isStill() ? movingUpdates : stillUpdates;
}

void Bridge::hurry() {
  hurriedAt = std::chrono::steady_clock::now();
  if (feed)
    feed->hurry();
}

void Bridge::post(std::string_view line) const {
  if (ready)
    page.send(line);
}

bool Bridge::writeChangedSettings(JsonWriter& json) {
  const size_t before = json.text.size();
  for (size_t index = 0; index < sentSettings.size(); ++index) {
    const double value = project.session.get(static_cast<Setting>(index));
    if (std::exchange(sentSettings[index], value) != value)
      json.key(settingSpecs[index].id).number(value, settingDecimals);
  }
  const auto named = project.session.namedPreset();
  if (std::exchange(owesNamedPreset, false) || named != sentNamedPreset) {
    sentNamedPreset = named;
    json.key("namedPreset");
    named ? named->write(json) : json.null();
  }
  return json.text.size() > before;
}

void Bridge::resendSettings() {
  sentSettings.fill(NAN);
  owesNamedPreset = true;
}

std::string Bridge::logFolderOrDefault() const {
  const std::string folder = project.workspace().logFolder;
  std::error_code ignored;
  const auto path = pathOf(folder);
  return path.is_absolute() && std::filesystem::is_directory(path, ignored) ? folder : host.defaultFolder();
}

void Bridge::keepAlive() {
  const auto now = std::chrono::steady_clock::now();
  const bool rests = unansweredPings == 0 && updateInterval() == stillUpdates;
  if (now - lastPingAt < (rests ? restingPingInterval : pingInterval))
    return;
  lastPingAt = now;
  ++unansweredPings;
  post(R"({"type":"ping"})");
}

bool Bridge::isHung() const {
  return unansweredPings > (ready ? pingsToAnswer : pingsToStart);
}

} // namespace needlework
