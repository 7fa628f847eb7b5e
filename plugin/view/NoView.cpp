// A build with no web view has no pages, and the strip is its only editor.
#include "view/Page.h"
#include "view/View.h"

namespace needlework {

std::string_view editorPage() {
  return {};
}

std::string_view appPage() {
  return {};
}

std::unique_ptr<View> createView(std::string_view /*page*/) {
  return nullptr;
}

} // namespace needlework
