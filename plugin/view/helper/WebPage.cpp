#include "view/helper/WebPage.h"

#include "view/Page.h"

#include <utility>

namespace needlework::helper {
namespace {

/** The page asks for its lines and waits, which costs WebKit less than running a new script for each batch.
 */
constexpr const char* takeLines = R"(
  for (;;)
    for (const line of (await webkit.messageHandlers.lines.postMessage(0)).split('\n'))
      try { if (line) needleworkReceive(line); } catch (error) { reportError(error); })";

WebKitWebView* createWebView() {
  WebKitWebContext* context = webkit_web_context_new_ephemeral();
  webkit_web_context_set_cache_model(context, WEBKIT_CACHE_MODEL_DOCUMENT_VIEWER);
  auto* view = WEBKIT_WEB_VIEW(webkit_web_view_new_with_context(context));

  WebKitSettings* settings = webkit_web_view_get_settings(view);
  // WebKit's GPU path leaves the window blank with some drivers, and the page needs none of it.
  webkit_settings_set_hardware_acceleration_policy(settings, WEBKIT_HARDWARE_ACCELERATION_POLICY_NEVER);
  webkit_settings_set_enable_media(settings, FALSE);
  webkit_settings_set_enable_webaudio(settings, FALSE);
  webkit_settings_set_enable_webgl(settings, FALSE);

  constexpr GdkRGBA ground{(groundArgb >> 16 & 0xff) / 255.0, (groundArgb >> 8 & 0xff) / 255.0,
                           (groundArgb & 0xff) / 255.0, 1};
  webkit_web_view_set_background_color(view, &ground);
  return view;
}

} // namespace

WebPage::WebPage(Listener chosenListener) : listener(std::move(chosenListener)), view(createWebView()) {
  const auto onMessage = +[](WebKitUserContentManager*, WebKitJavascriptResult* result, WebPage* self) {
    g_autofree char* line = jsc_value_to_string(webkit_javascript_result_get_js_value(result));
    if (line != nullptr)
      self->listener.onPosted(line);
  };
  WebKitUserContentManager* content = webkit_web_view_get_user_content_manager(view);
  g_signal_connect(content, "script-message-received::needlework", G_CALLBACK(onMessage), this);
  webkit_user_content_manager_register_script_message_handler(content, "needlework");

  const auto onAsked = +[](WebKitUserContentManager*, JSCValue* value, WebKitScriptMessageReply* reply,
                           WebPage* self) -> gboolean {
    self->request = {JSC_CONTEXT(g_object_ref(jsc_value_get_context(value))),
                     webkit_script_message_reply_ref(reply)};
    self->flush();
    return TRUE;
  };
  g_signal_connect(content, "script-message-with-reply-received::lines", G_CALLBACK(onAsked), this);
  webkit_user_content_manager_register_script_message_handler_with_reply(content, "lines", nullptr);

  const auto onDecide = +[](WebKitWebView*, WebKitPolicyDecision* decision, WebKitPolicyDecisionType type,
                            WebPage* self) -> gboolean {
    if (type == WEBKIT_POLICY_DECISION_TYPE_RESPONSE)
      return FALSE;
    auto* action =
        webkit_navigation_policy_decision_get_navigation_action(WEBKIT_NAVIGATION_POLICY_DECISION(decision));
    if (self->allows(webkit_uri_request_get_uri(webkit_navigation_action_get_request(action))))
      webkit_policy_decision_use(decision);
    else
      webkit_policy_decision_ignore(decision);
    return TRUE;
  };
  g_signal_connect(view, "decide-policy", G_CALLBACK(onDecide), this);

  const auto onCrash =
      +[](WebKitWebView*, WebKitWebProcessTerminationReason, WebPage* self) { self->listener.onCrashed(); };
  g_signal_connect(view, "web-process-terminated", G_CALLBACK(onCrash), this);
  g_signal_connect(view, "context-menu", G_CALLBACK(gtk_true), nullptr);
}

void WebPage::load(const char* html) {
  webkit_web_view_load_html(view, html, nullptr);
}

void WebPage::setZoom(double zoom) {
  webkit_web_view_set_zoom_level(view, zoom);
}

bool WebPage::allows(const char* address) {
  // WebKit takes a dropped file as a request to go there.
  if (g_autofree char* path = g_filename_from_uri(address, nullptr, nullptr))
    listener.onFileDropped(path);
  return std::string_view(address) == "about:blank" && !std::exchange(loaded, true);
}

void WebPage::deliver(std::string_view line) {
  if (!std::exchange(delivering, true))
    webkit_web_view_call_async_javascript_function(view, takeLines, -1, nullptr, nullptr, nullptr, nullptr,
                                                   nullptr, nullptr);
  // After the other lines that have already arrived.
  const auto onIdle = [](gpointer self) -> gboolean {
    static_cast<WebPage*>(self)->flush();
    return G_SOURCE_REMOVE;
  };
  if (waiting.empty())
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, onIdle, this, nullptr);
  waiting.append(line) += '\n';
}

void WebPage::flush() {
  if (waiting.empty() || request.reply == nullptr)
    return;
  const auto [context, reply] = std::exchange(request, {});
  g_autoptr(JSCValue) lines = jsc_value_new_string(context, std::exchange(waiting, {}).c_str());
  webkit_script_message_reply_return_value(reply, lines);
  webkit_script_message_reply_unref(reply);
  g_object_unref(context);
}

} // namespace needlework::helper
