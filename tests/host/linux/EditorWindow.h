#pragma once

#include "host/Objects.h"

#include <pluginterfaces/gui/iplugview.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>

#include <map>
#include <vector>

struct _XDisplay; // NOLINT(bugprone-reserved-identifier): Xlib's name, without Xlib's macros.

namespace needlework::host {

/** A plugin's editor in an X window, with the run loop that VST3 asks of a Linux host. Main thread. */
class EditorWindow final : private vst3::Counted<IPlugFrame, Linux::IRunLoop> {
public:
  EditorWindow(IEditController& controller, float scale);
  ~EditorWindow() override;

  /** Call `serve` when one of these can be read. */
  std::vector<int> descriptors() const;
  void serve(int descriptor);

  unsigned long id() const { return window; }
  ViewRect size() const;
  /** As a user dragging the corner would, within the plugin's limits. */
  void resize(int width, int height);
  /** Only for a change, which it waits for. */
  void setShown(bool shown);
  /** Presses of the space bar that reached the host's own window. */
  int spacePresses() const { return spaces; }

private:
  tresult PLUGIN_API queryInterface(const TUID id, void** result) override;
  tresult PLUGIN_API resizeView(IPlugView*, ViewRect* wanted) override;
  tresult PLUGIN_API registerEventHandler(Linux::IEventHandler* handler,
                                          Linux::FileDescriptor descriptor) override;
  tresult PLUGIN_API unregisterEventHandler(Linux::IEventHandler* handler) override;
  tresult PLUGIN_API registerTimer(Linux::ITimerHandler*, Linux::TimerInterval) override {
    return kNotImplemented;
  }
  tresult PLUGIN_API unregisterTimer(Linux::ITimerHandler*) override { return kNotImplemented; }

  _XDisplay* display;
  unsigned long window = 0;
  IPtr<IPlugView> view;
  std::map<int, Linux::IEventHandler*> handlers;
  int spaces = 0;
};

} // namespace needlework::host
