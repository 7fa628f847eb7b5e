#include "Checks.h"
#include "Feed.h"

#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>
#include <thread>

thread_local size_t needlework::checks::allocations = 0;

// The sanitizers bring their own.
#if !NEEDLEWORK_SANITIZED
void* operator new(size_t size) {
  ++needlework::checks::allocations;
  if (void* memory = std::malloc(size))
    return memory;
  throw std::bad_alloc();
}

/** Keeps the block's own address just before the aligned one, since systems have no aligned malloc in common.
 */
void* operator new(size_t size, std::align_val_t alignment) {
  const auto step = static_cast<size_t>(alignment);
  auto* block = static_cast<char*>(operator new(size + step));
  char* aligned = block + step - reinterpret_cast<uintptr_t>(block) % step;
  std::memcpy(aligned - sizeof block, &block, sizeof block);
  return aligned;
}

void operator delete(void* aligned, std::align_val_t) noexcept {
  void* block = nullptr;
  if (aligned != nullptr)
    std::memcpy(&block, static_cast<char*>(aligned) - sizeof block, sizeof block);
  std::free(block);
}

// clang-format off
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t) noexcept { std::free(memory); }
void operator delete(void* memory, size_t, std::align_val_t alignment) noexcept { operator delete(memory, alignment); }
// clang-format on
#endif

namespace needlework::checks {

/** Takes the audio thread down every path that it has, while another thread keeps borrowing the meter. */
void allocation() {
  std::vector<float> floats = noise(8192, 0.1F);
  floats[100] = NAN;
  const std::vector<double> doubles(floats.begin(), floats.end());
  std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed)

  const size_t beforeSession = allocations;
  Session session;
  const std::vector<uint8_t> otherFormat = session.save();
  const size_t inSetUp = allocations - beforeSession;

  size_t onAudioThread = 0;
  for (const Format& format :
       {Format{44100, {Role::M}}, Format{192000, std::vector<Role>(maxChannels, Role::X)}}) {
    session.prepare(format);
    session.restore(otherFormat.data(), otherFormat.size());
    const Feed editor(session);
    std::atomic<bool> done{false};
    std::thread control([&] {
      while (!done)
        session.finalFiguresJson();
    });

    const size_t before = allocations;
    double seconds = 0;
    for (int block = 0; block < 1500; ++block) {
      const size_t index = random() % settingSpecs.size();
      session.set(static_cast<Setting>(index),
                  random() % 2 == 0 ? settingSpecs[index].min : settingSpecs[index].max);
      const Transport transport{block % 200 < 150, seconds, false};
      const size_t frames = random() % floats.size();
      seconds = block % 70 == 0 ? 1 : seconds + static_cast<double>(frames) / format.sampleRate;
      session.describeTimeline({HostTimeline::Loop{1, 2}, 25});
      block % 2 == 0 ? feed(session, floats.data(), frames, transport)
                     : feed(session, doubles.data(), frames, transport);
      session.headline();
    }
    onAudioThread += allocations - before;
    done = true;
    control.join();
  }
  std::printf("{\"inSetUp\": %zu, \"onAudioThread\": %zu}\n", inSetUp, onAudioThread);
}

} // namespace needlework::checks
