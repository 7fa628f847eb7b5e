#include "host/System.h"

#include <poll.h>
#include <unistd.h>

#include <cstdio>

namespace needlework::host {
namespace {

/** One round. True if a command is waiting. */
bool serveWindows(const std::vector<EditorWindow*>& windows) {
  std::vector<pollfd> watched{{STDIN_FILENO, POLLIN, 0}};
  std::vector<EditorWindow*> owners{nullptr};
  for (auto* window : windows)
    for (const int descriptor : window->descriptors()) {
      watched.push_back({descriptor, POLLIN, 0});
      owners.push_back(window);
    }
  poll(watched.data(), watched.size(), -1);
  for (size_t index = 1; index < watched.size(); ++index)
    if (watched[index].revents != 0)
      owners[index]->serve(watched[index].fd);
  return watched[0].revents != 0;
}

} // namespace

std::optional<std::string> nextCommand(const std::vector<EditorWindow*>& windows) {
  while (!serveWindows(windows)) {
  }
  std::string line;
  for (char character = 0; read(STDIN_FILENO, &character, 1) == 1; line += character)
    if (character == '\n')
      return line;
  return std::nullopt;
}

void sendAnswer(const std::string& line) {
  dprintf(3, "%s\n", line.c_str());
}

} // namespace needlework::host
