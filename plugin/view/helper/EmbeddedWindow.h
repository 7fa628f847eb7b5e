#pragma once

#include <gdk/gdkx.h>
#include <gtk/gtk.h>

#include <functional>

namespace needlework::helper {

/** A GTK window inside another program's X window. It lives until the process ends. */
class EmbeddedWindow {
public:
  /** `onScreenChanged` hears when the host hides, minimises or shows its window. */
  EmbeddedWindow(Window parentWindow, GtkWidget* contentWidget, std::function<void(bool)> onScreenChanged);

  /** `area` is in the parent's pixels. GTK draws at `density` pixels to each of its own. */
  void place(const GdkRectangle& area, int density);

private:
  void followParentFocus();
  void takeFocus();
  void checkVisibility();
  void checkVisibilityLater();

  const Window parent;
  GtkWidget* const content;
  GtkWidget* const widget;
  const std::function<void(bool)> tellOnScreen;
  Display* display = nullptr;
  Window window = 0;
  bool onScreen = true;
};

} // namespace needlework::helper
