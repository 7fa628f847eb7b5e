#include "Editor.h"

#include "bridge/Json.h"
#include "strip/Strip.h"

namespace needlework {
namespace {

constexpr int timerHz = 60;
/** The strip keeps its own time, and the timer only looks for a loaded state. */
constexpr int foldedIntervalMs = 250;
constexpr int maxFailuresInARow = 3;
/** A view that has run for this long is forgiven its earlier failures. */
constexpr int msToRecover = 10'000;
constexpr int resizerSize = 18;

} // namespace

Editor::Editor(Processor& owner, EditorOptions chosenOptions)
    : AudioProcessorEditor(owner), meter(owner), options(std::move(chosenOptions)), host(owner, *this) {
  setOpaque(true);
  // Ardour never lets a window become smaller than it was on opening, so there it opens small and then grows.
  if (meter.wrapperType == juce::AudioProcessor::wrapperType_VST3 && juce::PluginHostType().isArdour())
    ticksUntilGrowing = timerHz / 10;
  takeSavedForm();
  setConstrainer(&sizeLimits);
  // Audio Unit hosts have no handle of their own for resizing.
  setResizable(true, meter.wrapperType == juce::AudioProcessor::wrapperType_AudioUnit);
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
      takeSavedForm();
    return;
  }
  if (statesLoaded != meter.project.statesLoaded() || isFolded != shouldBeFolded())
    takeSavedForm();
  if (view)
    runView();
  else if (!isFolded && failure.isEmpty() && isShowing())
    startView();
  keepPace();
}

bool Editor::shouldBeFolded() const {
  return options.page.empty() || meter.project.isFolded();
}

void Editor::takeSavedForm() {
  statesLoaded = meter.project.statesLoaded();
  const auto workspace = meter.project.workspace();
  const bool isFirst = getLocalBounds().isEmpty();
  if (const bool folded = shouldBeFolded(); std::exchange(isFolded, folded) != folded || isFirst) {
    stopView();
    forgetFailure();
    strip.reset();
    if (isFolded)
      showStrip();
    options.onFormChanged(isFolded ? minStripSize : minWindowSize);
  }
  const bool isOpening = ticksUntilGrowing > 0;
  const WindowSize least = isFolded || isOpening ? minStripSize : minWindowSize;
  sizeLimits.setSizeLimits(least.width, least.height, maxWindowSize.width, maxWindowSize.height);
  const WindowSize size = isOpening ? least : isFolded ? workspace.stripWindow : workspace.window;
  setSize(size.width, size.height);
}

void Editor::showStrip() {
  // A click comes from the strip, which it may be the end of, so the timer does the rest.
  const auto choose = [this](bool folded) {
    meter.project.setFolded(folded);
    forgetFailure();
    startTimerHz(timerHz);
  };
  strip::Strip::Options chosen;
  chosen.failure = failure;
  chosen.title = [this] { return meter.trackName.isEmpty() ? meter.getName() : meter.trackName; };
  chosen.fold = [choose] { choose(true); };
  if (!options.page.empty())
    chosen.unfold = [choose] { choose(false); };
  chosen.pressSpace = options.onSpace ? options.onSpace : [this] { host.pressSpace(); };
  strip = std::make_unique<strip::Strip>(meter.project, host, std::move(chosen));
  strip->setBounds(viewBounds());
  addAndMakeVisible(*strip);
}

void Editor::startView() {
  strip.reset();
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
}

void Editor::keepPace() {
  const int intervalMs = bridge  ? static_cast<int>(bridge->updateInterval().count())
                         : strip ? foldedIntervalMs
                                 : 1000 / timerHz;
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
    juce::Logger::outputDebugString("Needlework: " + cause);
    showStrip();
  }
}

void Editor::forgetFailure() {
  failure.clear();
  failuresInARow = 0;
}

void Editor::paint(juce::Graphics& graphics) {
  graphics.fillAll(juce::Colour(groundArgb));
}

void Editor::resized() {
  if (const WindowSize size{getWidth(), getHeight()}; ticksUntilGrowing == 0)
    isFolded ? meter.project.setStripSize(size) : meter.project.setWindowSize(size);
  if (strip)
    strip->setBounds(viewBounds());
  if (view)
    view->setBounds(viewBounds());
  hurry();
}

juce::Rectangle<int> Editor::viewBounds() const {
  // A native view would cover the corner handle.
  return getLocalBounds().withTrimmedBottom(resizableCorner != nullptr ? resizerSize : 0);
}

bool Editor::isInterestedInFileDrag(const juce::StringArray& /*paths*/) {
  return options.onFilesDropped != nullptr;
}

void Editor::filesDropped(const juce::StringArray& paths, int /*x*/, int /*y*/) {
  if (options.onFilesDropped)
    options.onFilesDropped(paths);
}

} // namespace needlework
