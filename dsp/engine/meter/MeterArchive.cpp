// The meter as sections of a saved measurement (docs/formats.md).

#include "meter/Meter.h"

namespace needlework {
namespace {

/** Version 1 stored a role as its place in this list. */
constexpr std::array version1Roles{"M",   "L",   "R",   "C",   "LFE", "Ls",  "Rs",  "Lss",
                                   "Rss", "Lrs", "Rrs", "Ltf", "Rtf", "Ltr", "Rtr", "X"};

struct SavedFormat {
  Format format;
  bool isVersion1 = false;

  void save(ByteWriter& out) const {
    out.number(format.sampleRate);
    for (const Role role : format.channels)
      out.sized(std::string_view(roleNames[static_cast<size_t>(role)]));
  }

  void load(ByteReader& in) {
    isVersion1 = in.version == 1;
    format = {in.number(), {}};
    while (!in.atEnd() && format.channels.size() <= maxChannels) {
      const std::string name = isVersion1 ? version1Roles[in.count(version1Roles.size() - 1)] : in.text();
      const auto* known = std::find(roleNames.data(), roleNames.data() + roleNames.size(), name);
      format.channels.push_back(static_cast<Role>(known - roleNames.data()));
    }
    if (format.problem())
      throw damagedMeasurement();
  }
};

} // namespace

template <class Archive>
void Meter::describe(Archive& archive) {
  archive.section("liveTicks", liveTicks);
  archive.section("staleFrames", staleFrames);
  archive.section("soundInLastTick", soundInLastTick);
  archive.section("running", running);
  audio.describe(archive);
  live.describe(archive, audio.channelCount());
  measurement().describe(archive);
}

void Meter::save(ArchiveWriter& archive) {
  // Any reading does this, so equal measurements save alike only if saving does too.
  measurement().holdOpenRow();
  archive.section("format", SavedFormat{format()});
  describe(archive);
}

void Meter::load(const ArchiveReader& archive) {
  NoSink sink;
  SavedFormat saved;
  archive.section("format", saved);
  prepare(saved.format, sink);
  describe(archive);
  if (staleFrames > audio.rate() / ticksPerSecond + 1 + AudioStage::memoryFrames)
    throw damagedMeasurement();
  if (saved.isVersion1)
    measurement().lacksChannelFigures = measurement().maxTruePeakDbtp() >= lowestReadingDb;
}

} // namespace needlework
