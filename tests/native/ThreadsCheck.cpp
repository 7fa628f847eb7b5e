#include "Checks.h"
#include "Feed.h"
#include "Housekeeper.h"

#include <atomic>
#include <cstdio>
#include <thread>

namespace needlework::checks {
namespace {

constexpr size_t blockFrames = 480, blocks = 1500;

/** Plays the programme in real-time mode, while another thread calls `meddle` over and over. */
template <class Meddle>
void playBeside(Session& session, const std::vector<float>& programme, Meddle meddle) {
  const Housekeeper housekeeper(session);
  std::atomic<size_t> meddled{0};
  std::atomic<bool> done{false};
  std::thread control([&] {
    while (!done) {
      meddle(meddled.load());
      ++meddled;
    }
  });
  for (size_t block = 0, seen = 0; block < blocks; ++block) {
    feed(session, programme.data() + block * blockFrames, blockFrames,
         {true, static_cast<double>(block) / 100, false});
    session.headline();
    // However busy the machine, no loan may outlast the backlog's second of audio.
    if (block % 20 == 0) {
      while (meddled == seen)
        std::this_thread::yield();
      seen = meddled;
    }
  }
  done = true;
  control.join();
}

} // namespace

void threads(const std::string& folder) {
  std::vector<float> programme = noise(blockFrames * blocks, 0.1F);
  for (size_t frame = 0; frame < programme.size(); ++frame)
    programme[frame] *= 1 + static_cast<float>(std::sin(static_cast<double>(frame) / 30000));

  Session alone;
  feed(alone, programme.data(), programme.size(), offline);

  // A reader must change nothing, though blocks keep finding the meter lent.
  Session read;
  Feed reader(read);
  read.setLogFolder(folder);
  playBeside(read, programme, [&](size_t turn) {
    turn % 8 == 0 ? void(read.save()) : void(read.blocksJson());
    reader.take();
  });

  // A writer changes everything; this part is for the sanitizers.
  Session written;
  written.setLogFolder(folder);
  const std::vector<uint8_t> saved = alone.save();
  std::optional<Feed> passing;
  playBeside(written, programme, [&](size_t turn) {
    const size_t index = turn % settingSpecs.size();
    written.set(static_cast<Setting>(index),
                turn % 3 == 0 ? settingSpecs[index].max : settingSpecs[index].min);
    if (turn % 5 == 0)
      passing.emplace(written);
    if (passing)
      passing->take();
    if (turn % 7 == 0)
      written.reset();
    if (turn % 11 == 0)
      written.undoReset();
    if (turn % 13 == 0)
      written.restore(saved.data(), saved.size());
    written.historyJson();
  });

  std::printf("{\"alone\": %s, \"read\": %s}\n", alone.figuresJson().c_str(), read.figuresJson().c_str());
}

} // namespace needlework::checks
