#include "strip/Strip.h"

#include "bridge/Json.h"

namespace needlework::strip {
namespace {

/** A faster display gets no more frames than one of 60 Hz. */
constexpr double frameSeconds = 0.016, frameLeewaySeconds = 0.004;
constexpr double statusSeconds = 0.1;
/** A narrower strip leaves the room of Undo to its title. */
constexpr float leastEmsForUndo = 20;

double wallSeconds() {
  return juce::Time::getMillisecondCounterHiRes() / 1000;
}

std::vector<Pose> posesOf(const std::vector<Frame>& frames, size_t ballistics) {
  std::vector<Pose> poses;
  poses.reserve(frames.size());
  for (const Frame& frame : frames)
    poses.push_back({static_cast<double>(frame.tick) / ticksPerSecond, frame.ballistics[ballistics],
                     frame.shortTerm, frame.vu});
  return poses;
}

} // namespace

Strip::Strip(Project& shown, Host& owner, Options chosen)
    : project(shown), host(owner), options(std::move(chosen)) {
  setOpaque(true);
  setWantsKeyboardFocus(true);
  setFocusContainerType(FocusContainerType::focusContainer);
  for (auto* control : {&undo, &pause, &reset, &fold, &unfold})
    addAndMakeVisible(control);
  undo.onClick = [this] { project.session.undoReset(); };
  pause.onClick = [this] { togglePause(); };
  pause.setToggleable(true);
  reset.onClick = [this] { project.reset(); };
  fold.onClick = options.fold;
  fold.setVisible(options.failure.isNotEmpty());
  unfold.onClick = options.unfold;
  unfold.setVisible(options.unfold != nullptr && !fold.isVisible());
  project.repeatWarnings();
  readStatus(wallSeconds());
}

void Strip::step() {
  const double wall = wallSeconds();
  if (wall < frameDue - frameLeewaySeconds)
    return;
  frameDue = std::max(frameDue + frameSeconds, wall);
  motion.push(posesOf(glance.takeFrames(), activeBallistics(project.session)), wall);
  pose = motion.advance(wall);
  if (wall >= statusDue)
    readStatus(wall);
  if (picture)
    repaintMoved(picture->move(pose));
}

void Strip::repaintMoved(const juce::RectangleList<int>& areas) {
  for (const auto& area : areas)
    repaint(area);
#if JUCE_LINUX
  // JUCE makes a new buffer whenever the box around these is wider or taller than the last buffer, even if
  // the other side then shrinks. Two corners keep that box the same.
  if (!areas.isEmpty()) {
    repaint(0, 0, 1, 1);
    repaint(getWidth() - 1, getHeight() - 1, 1, 1);
  }
#endif
}

void Strip::readStatus(double wall) {
  statusDue = wall + statusSeconds;
  const Glance::Status status = glance.status();
  integratedLufs = status.figures.integrated;
  Scene next = sceneOf(project, status, motion.isStarved(wall));
  next.title = options.title();
  if (options.failure.isNotEmpty())
    next.warning = "The editor cannot be shown. " + options.failure + " Click to try again.";
  else if (const auto unread = project.notices.unreadWarning())
    next.warning = fromUtf8(*unread);

  if (next.fields() != scene.fields()) {
    picture.reset();
    scene = std::move(next);
    setTitle(scene.title + ", VU and loudness meter");
    pause.setToggleState(scene.isPaused, juce::dontSendNotification);
    resized();
  } else if (picture) {
    repaint(picture->showIntegrated(integratedLufs));
  }
}

void Strip::resized() {
  picture.reset();
  if (getLocalBounds().isEmpty())
    return;
  layout = Layout(getLocalBounds().toFloat(), scene);
  undo.setVisible(scene.canUndoReset && layout.header.getWidth() > leastEmsForUndo * layout.em);
  for (auto* control : {&unfold, &fold, &reset, &pause, &undo})
    control->placeIn(layout.header);
  repaint();
}

void Strip::paint(juce::Graphics& graphics) {
  const float density = graphics.getInternalContext().getPhysicalPixelScaleFactor();
  if (!picture || picture->density != density) {
    picture.emplace(scene, layout, getLocalBounds().toFloat(), density);
    picture->move(pose);
    picture->showIntegrated(integratedLufs);
  }
  picture->paint(graphics);
}

void Strip::togglePause() {
  host.markGesture(Setting::paused, true);
  host.change(Setting::paused, project.session.get(Setting::paused) == 0 ? 1 : 0);
  host.markGesture(Setting::paused, false);
}

void Strip::mouseUp(const juce::MouseEvent& event) {
  // A click that just misses a button is not meant to open the editor.
  const bool isNearButtons =
      event.position.y < layout.header.getBottom() && event.position.x > layout.header.getRight();
  if (!event.mouseWasClicked() || event.mods.isPopupMenu() || isNearButtons)
    return;
  if (options.unfold)
    return options.unfold();
  // With no editor to show the warnings, a click says that they have been read.
  uint64_t last = 0;
  project.notices.takeAfter(last);
}

bool Strip::keyPressed(const juce::KeyPress& key) {
  if (key == juce::KeyPress::spaceKey)
    options.pressSpace();
  else if (key == juce::KeyPress('s'))
    juce::AccessibilityHandler::postAnnouncement(spokenReadings(),
                                                 juce::AccessibilityHandler::AnnouncementPriority::high);
  else
    return false;
  return true;
}

std::unique_ptr<juce::AccessibilityHandler> Strip::createAccessibilityHandler() {
  /** Screen readers hear the readings when they ask, and not at every change. */
  struct Handler final : juce::AccessibilityHandler {
    explicit Handler(Strip& described)
        : AccessibilityHandler(described, juce::AccessibilityRole::group), strip(described) {}
    juce::String getDescription() const override { return strip.spokenReadings(); }
    const Strip& strip;
  };
  return std::make_unique<Handler>(*this);
}

juce::String Strip::spokenReadings() const {
  const auto loudness = [this](double lufs) {
    return lufs < lowestReadingDb ? juce::String("none") : scene.text(lufs) + " " + scene.unit();
  };
  juce::StringArray parts{"Integrated " + loudness(integratedLufs),
                          "Short-term " + loudness(pose.shortTermLufs),
                          "Momentary " + loudness(pose.momentaryLufs),
                          scene.isOver ? "True peak over the limit" : "True peak within the limit"};
  for (const Mark& mark : scene.marks)
    parts.add(mark.full);
  parts.add(scene.warning);
  return parts.joinIntoString(". ");
}

} // namespace needlework::strip
