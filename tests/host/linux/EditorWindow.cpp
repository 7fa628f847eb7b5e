#include "EditorWindow.h"

#include <pluginterfaces/gui/iplugviewcontentscalesupport.h>

#include <X11/Xlib.h>
#include <X11/keysym.h>

#include <stdexcept>

namespace needlework::host {

EditorWindow::EditorWindow(IEditController& controller, float scale) : display(XOpenDisplay(nullptr)) {
  if (display == nullptr)
    throw std::runtime_error("no X display");
  window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 1, 1, 0, 0, 0);
  XSelectInput(display, window, StructureNotifyMask);
  XStoreName(display, window, "Needlework test host");
  XSync(display, False);

  view = owned(controller.createView(ViewType::kEditor));
  view->setFrame(this);
  FUnknownPtr<IPlugViewContentScaleSupport>(view)->setContentScaleFactor(scale);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): VST3 passes an X window as a pointer.
  view->attached(reinterpret_cast<void*>(window), kPlatformTypeX11EmbedWindowID);
  setShown(true);
}

EditorWindow::~EditorWindow() {
  view->removed();
  view->setFrame(nullptr);
  view = nullptr;
  XCloseDisplay(display);
}

std::vector<int> EditorWindow::descriptors() const {
  std::vector<int> all{ConnectionNumber(display)};
  for (const auto& entry : handlers)
    all.push_back(entry.first);
  return all;
}

void EditorWindow::serve(int descriptor) {
  if (const auto found = handlers.find(descriptor); found != handlers.end())
    found->second->onFDIsSet(descriptor);
  while (XPending(display) > 0) {
    XEvent event;
    XNextEvent(display, &event);
    if (event.type == KeyPress && XLookupKeysym(&event.xkey, 0) == XK_space)
      ++spaces;
  }
}

void EditorWindow::setShown(bool shown) {
  if (shown)
    XMapWindow(display, window);
  else
    XUnmapWindow(display, window);
  // The window manager maps a window in its own time, and until then a click would miss it.
  for (XEvent event{}; event.type != (shown ? MapNotify : UnmapNotify);)
    XWindowEvent(display, window, StructureNotifyMask, &event);
}

tresult EditorWindow::queryInterface(const TUID id, void** result) {
  *result = nullptr;
  return vst3::is<Linux::IRunLoop>(id) ? offer<Linux::IRunLoop>(result) : kNoInterface;
}

tresult EditorWindow::resizeView(IPlugView* /*view*/, ViewRect* wanted) {
  XResizeWindow(display, window, static_cast<unsigned>(wanted->getWidth()),
                static_cast<unsigned>(wanted->getHeight()));
  XSync(display, False);
  return view->onSize(wanted);
}

tresult EditorWindow::registerEventHandler(Linux::IEventHandler* handler, Linux::FileDescriptor descriptor) {
  handlers[descriptor] = handler;
  return kResultOk;
}

tresult EditorWindow::unregisterEventHandler(Linux::IEventHandler* handler) {
  for (auto entry = handlers.begin(); entry != handlers.end();)
    entry = entry->second == handler ? handlers.erase(entry) : std::next(entry);
  return kResultOk;
}

} // namespace needlework::host
