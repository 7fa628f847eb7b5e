#pragma once

#include "Glance.h"
#include "Host.h"
#include "Project.h"
#include "strip/Control.h"
#include "strip/Motion.h"
#include "strip/Pacer.h"
#include "strip/Picture.h"

namespace needlework::strip {

/** The meter in small, painted with no web view. Message thread. */
class Strip final : public juce::Component {
public:
  struct Options {
    /** Why the editor is not there, if the strip stands in for it. */
    juce::String failure;
    std::function<juce::String()> title;
    /** Asks for the editor. Empty in a build that has none. */
    std::function<void()> unfold;
    /** Asks for the strip's own window, while it stands in for the editor. */
    std::function<void()> fold;
    std::function<void()> pressSpace;
  };

  Strip(Project& shown, Host& owner, Options chosen);

  void paint(juce::Graphics& graphics) override;
  void resized() override;
  void mouseUp(const juce::MouseEvent& event) override;
  bool keyPressed(const juce::KeyPress& key) override;

private:
  std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override;
  void step();
  void repaintMoved(const juce::RectangleList<int>& areas);
  void readStatus(double wall);
  void togglePause();
  juce::String spokenReadings() const;

  Project& project;
  Host& host;
  const Options options;
  Glance glance{project.session};
  Motion motion;
  double frameDue = 0, statusDue = 0;

  Scene scene;
  Pose pose;
  double integratedLufs = noReadingDb;
  Layout layout;
  /** Made when it is first painted, since only then is the screen's density known. */
  std::optional<Picture> picture;

  Control undo{"Undo reset", look().icons.undo}, pause{"Pause", look().icons.pause}, reset{"Reset"};
  Control fold{"Fold", look().icons.fold}, unfold{"Unfold", look().icons.unfold};
  Pacer pacer{*this, [this] { step(); }};
};

} // namespace needlework::strip
