#include "Editor.h"

#include "bridge/Json.h"

#include <cmath>

namespace needlework {
namespace {

constexpr int timerHz = 60;
constexpr int maxFailuresInARow = 3;
/** A view that has run for this long is forgiven its earlier failures. */
constexpr int msToRecover = 10'000;
constexpr int resizerSize = 18;

const juce::Colour ink(0xffe6e8eb);

juce::String describe(const char* name, double level, const char* unit) {
  return name + (std::isfinite(level) ? " " + juce::String(level, 1) + " " + unit : juce::String(" --"));
}

} // namespace

Editor::Editor(Processor& owner, EditorOptions chosenOptions)
    : AudioProcessorEditor(owner), meter(owner), options(std::move(chosenOptions)), host(owner, *this) {
  setOpaque(true);
  // Ardour never lets a window become smaller than it was on opening, so there it opens small and then grows.
  if (meter.wrapperType == juce::AudioProcessor::wrapperType_VST3 && juce::PluginHostType().isArdour()) {
    ticksUntilGrowing = timerHz / 6;
    setSize(minWindowSize.width, minWindowSize.height);
  } else {
    takeSavedSize();
  }
  // Audio Unit hosts have no handle of their own for resizing.
  setResizable(true, meter.wrapperType == juce::AudioProcessor::wrapperType_AudioUnit);
  setResizeLimits(minWindowSize.width, minWindowSize.height, maxWindowSize.width, maxWindowSize.height);
  // The view starts from the timer: hosts and build tools make editors that they never show.
  startTimerHz(timerHz);
}

Editor::~Editor() {
  stopTimer();
  stopView();
}

void Editor::post(std::string_view line) {
  if (bridge)
    bridge->post(line);
}

void Editor::timerCallback() {
  if (ticksUntilGrowing > 0) {
    if (isShowing() && --ticksUntilGrowing == 0)
      takeSavedSize();
    return;
  }
  if (statesLoaded != meter.project.statesLoaded())
    takeSavedSize();
  if (view)
    runView();
  else if (failure.isNotEmpty())
    showHeadline();
  else if (isShowing())
    startView();
}

void Editor::takeSavedSize() {
  statesLoaded = meter.project.statesLoaded();
  const auto size = meter.project.workspace().window;
  setSize(size.width, size.height);
}

void Editor::startView() {
  view = createView(options.page);
  view->setBounds(viewBounds());
  addAndMakeVisible(*view);
  const auto send = [this](std::string_view line) { view->send(line); };
  bridge =
      std::make_unique<Bridge>(meter.project, host, Bridge::Page{options.host, send, false, options.onHello});
  healthyMs = 0;
}

void Editor::runView() {
  bridge->update(view->isOnScreen());
  const auto news = view->exchange();
  for (const auto& line : news.lines)
    receive(line);
  if (news.isMidLine) {
    bridge->noteSignOfLife();
    bridge->hurry();
  }
  if (!news.droppedFiles.isEmpty())
    filesDropped(news.droppedFiles, 0, 0);

  if (news.failure)
    giveUpOrRestart(*news.failure);
  else if (bridge->isHung())
    giveUpOrRestart("The web view does not answer.");
  else if (bridge->isReady())
    healthyMs = std::min(msToRecover, healthyMs + getTimerInterval());
  keepPace();
}

void Editor::keepPace() {
  const int intervalMs = bridge ? static_cast<int>(bridge->updateInterval().count()) : 1000 / timerHz;
  if (intervalMs != getTimerInterval())
    startTimer(intervalMs);
}

void Editor::hurry() {
  if (!bridge)
    return;
  bridge->hurry();
  keepPace();
}

void Editor::receive(std::string_view line) {
  if (!bridge->admits(line.size()))
    return;
  const auto message = parseJson(line);
  if (!message["type"].isString())
    return;
  if (options.onMessage && options.onMessage(message))
    bridge->hurry();
  else
    bridge->receive(toValue(message));
}

void Editor::stopView() {
  bridge.reset();
  view.reset();
}

void Editor::giveUpOrRestart(const juce::String& cause) {
  if (bridge->isReady())
    meter.notices.inform("The display was restarted. Measuring was not interrupted.");
  stopView();
  if (healthyMs == msToRecover)
    failuresInARow = 0;
  if (++failuresInARow >= maxFailuresInARow) {
    failure = cause;
    setDescription(cause);
    juce::Logger::outputDebugString("Needlework: " + cause);
  }
  repaint();
}

void Editor::showHeadline() {
  constexpr juce::uint32 intervalMs = 200;
  const auto nowMs = juce::Time::getMillisecondCounter();
  if (nowMs - headlineMs < intervalMs)
    return;
  headlineMs = nowMs;
  repaint();
}

void Editor::paint(juce::Graphics& graphics) {
  graphics.fillAll(juce::Colour(groundArgb));
  if (failure.isEmpty())
    return;
  const auto now = meter.session.headline();
  juce::StringArray lines{"The editor cannot be shown. " + failure,
                          "Measuring goes on. Click to try again.",
                          "",
                          describe("Integrated", now.integratedLufs, "LUFS"),
                          describe("Short-term", now.shortTermLufs, "LUFS"),
                          describe("True peak", now.maxTruePeakDbtp, "dBTP")};
  if (const double trimDb = meter.session.get(Setting::trimDb); trimDb != 0)
    lines.add(describe("Trim", trimDb, "dB"));
  graphics.setColour(ink);
  graphics.setFont(18);
  graphics.drawMultiLineText(lines.joinIntoString("\n"), 24, 44, getWidth() - 48, juce::Justification::left,
                             4);
}

void Editor::resized() {
  if (ticksUntilGrowing == 0)
    meter.project.setWindowSize({getWidth(), getHeight()});
  if (view)
    view->setBounds(viewBounds());
  hurry();
}

juce::Rectangle<int> Editor::viewBounds() const {
  // A native view would cover the corner handle.
  return getLocalBounds().withTrimmedBottom(resizableCorner != nullptr ? resizerSize : 0);
}

void Editor::mouseUp(const juce::MouseEvent& /*event*/) {
  failure.clear();
  failuresInARow = 0;
  repaint();
}

bool Editor::isInterestedInFileDrag(const juce::StringArray& /*paths*/) {
  return options.onFilesDropped != nullptr;
}

void Editor::filesDropped(const juce::StringArray& paths, int /*x*/, int /*y*/) {
  if (options.onFilesDropped)
    options.onFilesDropped(paths);
}

} // namespace needlework
