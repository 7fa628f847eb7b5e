// The part of EditorWindow that is the same on every system.
#include "EditorWindow.h"

namespace needlework::host {

ViewRect EditorWindow::size() const {
  ViewRect area;
  view->getSize(&area);
  return area;
}

void EditorWindow::resize(int width, int height) {
  ViewRect wanted(0, 0, width, height);
  view->checkSizeConstraint(&wanted);
  resizeView(view, &wanted);
}

} // namespace needlework::host
