#pragma once

#include <webkit2/webkit2.h>

#include <functional>
#include <string>
#include <string_view>

namespace needlework::helper {

/** A WebKit view that shows one page, goes nowhere else and keeps nothing on disk. */
class WebPage {
public:
  struct Listener {
    std::function<void(std::string line)> onPosted;
    std::function<void(std::string path)> onFileDropped;
    std::function<void()> onCrashed;
  };

  explicit WebPage(Listener chosenListener);

  GtkWidget* widget() const { return GTK_WIDGET(view); }
  void load(const char* html);
  void setZoom(double zoom);
  /** Gives a line to `needleworkReceive`. Lines that come while the page is busy go to it together. */
  void deliver(std::string_view line);

private:
  void flush();
  bool allows(const char* address);

  const Listener listener;
  WebKitWebView* const view;
  bool loaded = false;
  bool delivering = false;
  /** The page's unanswered call for more lines. */
  struct Request {
    JSCContext* context = nullptr;
    WebKitScriptMessageReply* reply = nullptr;
  } request;
  std::string waiting;
};

} // namespace needlework::helper
