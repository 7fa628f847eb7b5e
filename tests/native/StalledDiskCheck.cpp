#include "Checks.h"
#include "Feed.h"
#include "Housekeeper.h"

#include <atomic>
#include <cstdio>
#include <thread>

namespace {

std::atomic<bool> diskIsStalled{false}, writerIsWaiting{false};

template <class Condition>
void waitUntil(Condition holds) {
  while (!holds())
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
}

} // namespace

// The linker's --wrap sends the engine's calls here, and fixes these names.
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" int __real_fflush(std::FILE* file);
extern "C" int __wrap_fflush(std::FILE* file) {
  writerIsWaiting = diskIsStalled.load();
  waitUntil([] { return !diskIsStalled; });
  return __real_fflush(file);
}
// NOLINTEND(bugprone-reserved-identifier)

namespace needlework::checks {
namespace {

/** The first message for an editor that holds this text. */
std::string messageWith(Feed& editor, const char* text) {
  std::string found;
  waitUntil([&] {
    for (const std::string& message : editor.take().lines)
      if (message.find(text) != std::string::npos)
        found = message;
    return !found.empty();
  });
  return found;
}

void stalledDisk(const std::string& folder) {
  const std::vector<float> second = noise(48000, 0.1F);
  Session session;
  const Housekeeper housekeeper(session);
  Feed editor(session);
  session.setLogFolder(folder);
  feed(session, second.data(), second.size());
  messageWith(editor, ".csv");

  diskIsStalled = true;
  feed(session, second.data(), second.size());
  waitUntil([] { return writerIsWaiting.load(); });
  feed(session, second.data(), second.size());
  const std::string stalled = messageWith(editor, R"("problem":")"), history = session.historyJson();

  diskIsStalled = false;
  const std::string recovered = messageWith(editor, R"("problem":null)");
  std::printf("{\"stalled\": %s, \"history\": %s, \"recovered\": %s}\n", stalled.c_str(), history.c_str(),
              recovered.c_str());
}

} // namespace
} // namespace needlework::checks

int main(int count, char** arguments) {
  if (count != 2) {
    std::fputs("usage: needlework-engine-stalled-disk FOLDER\n", stderr);
    return 2;
  }
  needlework::checks::stalledDisk(arguments[1]);
}
