#include "host/System.h"

#include <windows.h>

#include <chrono>
#include <future>
#include <iostream>

namespace needlework::host {

/** The thread's messages reach every window, and the plugin's timers too. */
std::optional<std::string> nextCommand(const std::vector<EditorWindow*>& /*windows*/) {
  auto reading = std::async(std::launch::async, [] {
    std::string line;
    return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
  });
  while (reading.wait_for(std::chrono::milliseconds(2)) != std::future_status::ready)
    for (MSG message; PeekMessageW(&message, nullptr, 0, 0, PM_REMOVE) != 0;) {
      TranslateMessage(&message);
      DispatchMessageW(&message);
    }
  return reading.get();
}

void sendAnswer(const std::string& line) {
  std::cout << line << '\n' << std::flush;
}

std::optional<size_t> allocatorCalls() {
  return std::nullopt;
}

} // namespace needlework::host
