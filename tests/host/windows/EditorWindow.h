#pragma once

#include "host/Objects.h"

#include <pluginterfaces/gui/iplugview.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>

struct HWND__; // NOLINT(bugprone-reserved-identifier): Windows's name, without its macros.

namespace needlework::host {

/** A plugin's editor in a window with no border, at the screen's top left corner. Main thread. */
class EditorWindow final : private Simple<IPlugFrame> {
public:
  EditorWindow(IEditController& controller, float scale);
  ~EditorWindow() override;

  uintptr_t id() const { return reinterpret_cast<uintptr_t>(window); }
  ViewRect size() const;
  /** As a user dragging the corner would, within the plugin's limits. */
  void resize(int width, int height);
  void setShown(bool shown);
  /** Presses of the space bar that reached the host's own window. */
  int spacePresses() const;

private:
  tresult PLUGIN_API resizeView(IPlugView*, ViewRect* wanted) override;

  HWND__* window;
  IPtr<IPlugView> view;
};

} // namespace needlework::host
