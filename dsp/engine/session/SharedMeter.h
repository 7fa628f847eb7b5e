#pragma once

#include "Session.h"
#include "meter/Meter.h"
#include "session/Backlog.h"
#include "session/FlushDenormals.h"

#include <atomic>
#include <limits>
#include <memory>

namespace needlework {

/** A published level as hosts get it. */
inline double headlineReading(const std::atomic<double>& level) {
  const double db = level.load(std::memory_order_relaxed);
  return db < lowestReadingDb ? -std::numeric_limits<double>::infinity() : db;
}

/**
 * One Meter between the audio thread and a control thread.
 *
 * Whoever holds the token owns the meter. The control thread borrows it for microseconds between blocks. The
 * audio thread never waits for it: a block that finds it lent is parked, and the next holder measures that
 * first. So commands act at once, with or without audio, and a saved state is always of one instant.
 */
class SharedMeter final : private ReadingsSink {
public:
  /** The control thread's hold on the meter, with all parked audio measured and all settings applied. */
  class Loan {
  public:
    explicit Loan(SharedMeter& lender);
    ~Loan();
    Loan(const Loan&) = delete;
    Loan& operator=(const Loan&) = delete;

    Meter* operator->() const { return shared.meter.get(); }
    Meter& operator*() const { return *shared.meter; }
    ReadingsSink& sink() const { return shared; }
    bool awaitsAudio() const { return shared.awaitsAudio; }

  private:
    SharedMeter& shared;
    FlushDenormals flush;
  };

  SharedMeter();

  /** Control, never during `process`. */
  Problem prepare(const Format& format);
  bool isPrepared() const { return supported; }
  const Format& preparedFormat() const { return format; }
  /** Control. Swaps in a loaded meter, and gives its measurement's new name. */
  MeasurementId replace(std::unique_ptr<Meter> loaded);

  /** Audio thread. */
  template <class Sample>
  void process(const Sample* const* channels, size_t frameCount, const Transport& transport) {
    // An empty block often comes with no transport, so it is believed only when it says "stopped".
    if (!supported || (frameCount == 0 && transport.rolling))
      return;
    if (held.exchange(true, std::memory_order_acquire))
      return backlog.park(channels, frameCount, transport);
    const FlushDenormals flush;
    catchUp();
    measure(channels, frameCount, transport);
    held.store(false, std::memory_order_release);
  }

  /** Any thread. */
  void set(Setting setting, double value);
  void requestReset() {
    resetIsWanted.store(true, std::memory_order_relaxed);
    settingChanges.fetch_add(1, std::memory_order_release);
  }
  double get(Setting setting) const {
    return wanted[static_cast<size_t>(setting)].load(std::memory_order_relaxed);
  }
  SettingValues settings() const;
  Headline headline() const;
  /** Any thread. The last block had no place on a timeline, or one that stands still while the host rolls. */
  bool lacksTimeline() const { return unplaced.load(std::memory_order_relaxed); }
  /** Any thread. Rises whenever audio is measured or a setting changes. */
  uint64_t activity() const {
    return blocks.load(std::memory_order_relaxed) + settingChanges.load(std::memory_order_relaxed);
  }

  struct alignas(8) Names {
    MeasurementId current, undoable;
  };
  /** Any thread. At least as new as every row in the queue and every loan that has ended. */
  Names measurements() const { return names.load(std::memory_order_acquire); }

  /** For the control thread to drain. They hold 5 s and 2 min; no figure but a timeline's depends on them. */
  SpscQueue<Frame> frames{5 * framesPerSecond};
  SpscQueue<Row> rows{120 * rowsPerSecond};
  /** Each comes after its rows, and before the name of the next measurement. It holds more than `rows` can.
   */
  SpscQueue<Figures> endings{16};

private:
  void take(const Frame& frame) override;
  void take(const Row& row) override;
  void takeEnding(const Figures& ending) override;
  void publishMoving(const Frame& frame);
  void publishNames();
  void publishTotals(double integrated);
  void applySettings();
  void applyReset();

  void catchUp() {
    if (settingChanges.load(std::memory_order_acquire) != appliedChanges)
      applySettings();
    if (!backlog.isEmpty())
      meter->countDroppedFrames(backlog.drain([this](const auto&... block) { measure(block...); }));
    if (resetIsWanted.load(std::memory_order_relaxed))
      applyReset();
  }

  template <class Sample>
  void measure(const Sample* const* channels, size_t frameCount, const Transport& transport) {
    if (frameCount > 0 && std::exchange(awaitsAudio, false)) {
      meter->prepare(format, *this);
      meter->markJoint();
    }
    if (frameCount > 0) {
      const auto before =
          std::exchange(rolledFrom, transport.rolling ? transport.timelineSeconds : std::nullopt);
      unplaced.store(!transport.timelineSeconds || (rolledFrom && rolledFrom == before),
                     std::memory_order_relaxed);
    }
    meter->process(channels, frameCount, transport, *this);
    blocks.store(blocks.load(std::memory_order_relaxed) + (frameCount > 0 ? 1 : 0),
                 std::memory_order_relaxed);
  }

  std::atomic<bool> held{false};
  std::unique_ptr<Meter> meter = std::make_unique<Meter>();
  Backlog backlog;
  Format format;
  bool supported = true;
  /** A loaded meter keeps its own format until audio comes, because hosts load and prepare in either order.
   */
  bool awaitsAudio = false;
  std::optional<double> rolledFrom;
  std::atomic<bool> unplaced{false};

  std::array<std::atomic<double>, settingSpecs.size()> wanted;
  std::atomic<uint64_t> settingChanges{0}, blocks{0};
  std::atomic<bool> resetIsWanted{false};
  uint64_t appliedChanges = 0;
  std::atomic<Names> names;
  std::atomic<double> momentaryLufs{noReadingDb}, shortTermLufs{noReadingDb};
  std::atomic<double> integratedLufs{noReadingDb}, maxTruePeakDbtp{noReadingDb}, dialogueLufs{noReadingDb};
};

} // namespace needlework
