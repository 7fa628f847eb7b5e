#pragma once

#include "AppMessages.h"
#include "bridge/Json.h"

#include <functional>

namespace needlework::app {

/** Sends one of the messages of ui/app/protocol.ts to the page. Message thread. */
struct Post {
  std::function<void(std::string_view)> line;

  void operator()(const juce::var& message) const { line(toJsonLine(message)); }
};

/** The answer to a message that carries an `id`. */
inline juce::var replyTo(const juce::var& request, const juce::var& value) {
  return jsonObject({{"type", "reply"}, {"id", request["id"]}, {"value", value}});
}

} // namespace needlework::app
