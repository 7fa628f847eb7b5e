#include "EditorWindow.h"

#include <pluginterfaces/gui/iplugviewcontentscalesupport.h>

#include <windows.h>

namespace needlework::host {
namespace {

LRESULT CALLBACK countSpaces(HWND window, UINT message, WPARAM key, LPARAM details) {
  if (message == WM_KEYDOWN && key == VK_SPACE)
    SetWindowLongPtrW(window, GWLP_USERDATA, GetWindowLongPtrW(window, GWLP_USERDATA) + 1);
  return DefWindowProcW(window, message, key, details);
}

HWND createWindow() {
  WNDCLASSW kind{};
  kind.lpfnWndProc = countSpaces;
  kind.lpszClassName = L"Needlework test host";
  RegisterClassW(&kind);
  return CreateWindowW(kind.lpszClassName, kind.lpszClassName, WS_POPUP | WS_CLIPCHILDREN, 0, 0, 1, 1,
                       nullptr, nullptr, nullptr, nullptr);
}

} // namespace

EditorWindow::EditorWindow(IEditController& controller, float scale)
    : window(createWindow()), view(owned(controller.createView(ViewType::kEditor))) {
  view->setFrame(this);
  FUnknownPtr<IPlugViewContentScaleSupport>(view)->setContentScaleFactor(scale);
  view->attached(window, kPlatformTypeHWND);
  ViewRect area = size();
  resizeView(view, &area);
  setShown(true);
}

EditorWindow::~EditorWindow() {
  view->removed();
  view->setFrame(nullptr);
  view = nullptr;
  DestroyWindow(window);
}

void EditorWindow::setShown(bool shown) {
  ShowWindow(window, shown ? SW_SHOW : SW_HIDE);
}

int EditorWindow::spacePresses() const {
  return static_cast<int>(GetWindowLongPtrW(window, GWLP_USERDATA));
}

tresult EditorWindow::resizeView(IPlugView* /*view*/, ViewRect* wanted) {
  SetWindowPos(window, nullptr, 0, 0, wanted->getWidth(), wanted->getHeight(), SWP_NOZORDER);
  return view->onSize(wanted);
}

} // namespace needlework::host
