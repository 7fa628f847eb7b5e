#include "view/helper/EmbeddedWindow.h"

#include "view/Page.h"

#include <utility>

namespace needlework::helper {
namespace {

/** X tells a window nothing when one of its ancestors is hidden, or shown again, which is the more urgent. */
constexpr unsigned shownPollMs = 1000, hiddenPollMs = 250;

/** The theme's own background would flash before the page has drawn. */
void paintGround(GtkWidget* widget) {
  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
  g_autofree char* rule = g_strdup_printf("window { background: #%06x; }", groundArgb & 0xffffff);
  gtk_css_provider_load_from_data(style, rule, -1, nullptr);
  gtk_style_context_add_provider(gtk_widget_get_style_context(widget), GTK_STYLE_PROVIDER(style),
                                 GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

} // namespace

EmbeddedWindow::EmbeddedWindow(Window parentWindow, GtkWidget* contentWidget,
                               std::function<void(bool)> onScreenChanged)
    : parent(parentWindow), content(contentWidget),
      // A popup places itself, without waiting for a window manager.
      widget(gtk_window_new(GTK_WINDOW_POPUP)), tellOnScreen(std::move(onScreenChanged)) {
  paintGround(widget);
  gtk_container_add(GTK_CONTAINER(widget), content);
  gtk_widget_realize(widget);
  GdkWindow* own = gtk_widget_get_window(widget);
  display = GDK_WINDOW_XDISPLAY(own);
  window = GDK_WINDOW_XID(own);
  // No compositor acknowledges the frames of a child window.
  gdk_x11_window_set_frame_sync_enabled(own, FALSE);
  XReparentWindow(display, window, parent, 0, 0);

  const auto onPress = +[](GtkWidget*, GdkEvent*, EmbeddedWindow* self) -> gboolean {
    self->takeFocus();
    return GDK_EVENT_PROPAGATE;
  };
  g_signal_connect(content, "button-press-event", G_CALLBACK(onPress), this);

  // The focus that a host or a window manager gives to the editor's window is meant for the page.
  XSelectInput(display, parent, FocusChangeMask);
  const auto onEvent = [](GdkXEvent* data, GdkEvent*, gpointer owner) {
    auto* self = static_cast<EmbeddedWindow*>(owner);
    const auto* event = static_cast<XEvent*>(data);
    if (event->type == FocusIn && event->xfocus.window == self->parent)
      self->followParentFocus();
    return GDK_FILTER_CONTINUE;
  };
  gdk_window_add_filter(nullptr, onEvent, this);

  checkVisibilityLater();
}

void EmbeddedWindow::checkVisibilityLater() {
  const auto onPoll = [](gpointer owner) -> gboolean {
    auto* self = static_cast<EmbeddedWindow*>(owner);
    self->checkVisibility();
    self->checkVisibilityLater();
    return G_SOURCE_REMOVE;
  };
  g_timeout_add(onScreen ? shownPollMs : hiddenPollMs, onPoll, this);
}

void EmbeddedWindow::place(const GdkRectangle& area, int density) {
  gdk_x11_display_set_window_scale(gtk_widget_get_display(widget), density);
  gtk_window_move(GTK_WINDOW(widget), area.x / density, area.y / density);
  gtk_window_resize(GTK_WINDOW(widget), (area.width + density - 1) / density,
                    (area.height + density - 1) / density);
  if (gtk_widget_get_visible(widget) == FALSE) {
    gtk_widget_show_all(widget);
    followParentFocus();
  }
}

void EmbeddedWindow::followParentFocus() {
  Window focused = 0;
  int revertTo = 0;
  XGetInputFocus(display, &focused, &revertTo);
  if (focused == parent)
    takeFocus();
}

void EmbeddedWindow::takeFocus() {
  // It is an X error if the window has been hidden meanwhile.
  gdk_x11_display_error_trap_push(gtk_widget_get_display(widget));
  XSetInputFocus(display, window, RevertToParent, CurrentTime);
  gdk_x11_display_error_trap_pop_ignored(gtk_widget_get_display(widget));
  gtk_widget_grab_focus(content);
}

void EmbeddedWindow::checkVisibility() {
  XWindowAttributes attributes{};
  const bool viewable =
      XGetWindowAttributes(display, parent, &attributes) != 0 && attributes.map_state == IsViewable;
  if (std::exchange(onScreen, viewable) == viewable)
    return;
  // WebKit stops animating a hidden widget.
  gtk_widget_set_visible(content, viewable ? TRUE : FALSE);
  if (viewable)
    gtk_widget_grab_focus(content);
  tellOnScreen(viewable);
}

} // namespace needlework::helper
