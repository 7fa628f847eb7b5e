#pragma once

#include "HostTimeline.h"
#include "session/SharedMeter.h"
#include "timeline/Timeline.h"

namespace needlework {

/** The timelines of a SharedMeter's measurements. For the control thread, unless a call says otherwise. */
class Timelines {
public:
  explicit Timelines(const SharedMeter& source) : shared(source) {}

  void take(const Row& slot);
  void adopt(MeasurementId measurement, std::unique_ptr<Timeline> loaded);
  /** Drops those of measurements that are gone. */
  void prune();
  Timeline* find(MeasurementId measurement) const;

  /** The timeline that gives a measurement's figures, brought up to date. Null if every pass is added. */
  const Timeline* inUse(MeasurementId measurement);
  /** Likewise, however long that takes; null too if it has no slots. */
  const Timeline* settled(MeasurementId measurement);
  /** About ten times a second. */
  void keep();
  /** After each offline block, since a host may read the headline with no time between. */
  void keepPace(bool rolling);
  /** Brings the current one up to date, however long that takes. */
  void settle();

  /** Any thread, wait-free. Puts in the timeline's figures while they are in use. */
  void amend(Headline& headline) const;

  /** Audio thread. */
  void describe(const HostTimeline& host);
  HostTimeline host() const;

private:
  bool isOn() const { return shared.get(Setting::overwrite) != 0; }
  Timeline& make(MeasurementId measurement);
  void publish(bool inHaste);

  const SharedMeter& shared;
  std::map<MeasurementId, std::unique_ptr<Timeline>> all;
  uint64_t slotsSinceKept = 0, slotsSincePublished = 0, idleRounds = 0;
  /** Slots come far faster than time passes, as in a bounce. */
  bool rushing = false;

  std::atomic<bool> hasSlots{false};
  std::atomic<double> integratedLufs{noReadingDb}, maxTruePeakDbtp{noReadingDb}, dialogueLufs{noReadingDb};
  std::atomic<double> frameRate{0}, originSeconds{0};
  std::atomic<bool> dropFrame{false};
};

} // namespace needlework
