#include "speech/SpeechRecord.h"

#include "generated/Racks.h"

namespace needlework {
namespace {

/** A week of the most broken speech that there can be. */
constexpr size_t mostPassages = 400'000;
/** More than the gate remembers. */
constexpr uint64_t mostUnheardRows = 4 * unsettledRows;

} // namespace

void SpeechRecord::take(const Row& row) {
  if (row.voice < 0)
    return;
  if (heard.size() < mostRows) {
    Row kept;
    kept.index = row.index;
    kept.loudness = row.loudness;
    kept.voice = row.voice;
    heard.write(kept);
  }

  if (row.speech < 1)
    return;
  const uint64_t end = row.index + 1, first = end - std::min(end, static_cast<uint64_t>(row.speech));
  if (!found.empty() && found.back().end >= first)
    found.back() = {std::min(found.back().first, first), end};
  else if (found.size() < mostPassages)
    found.push_back({first, end});
}

void SpeechRecord::replay(const SlotSpan& span, double integratedLufs, racks::Dialogue& rack) const {
  uint64_t next = span.first;
  const auto passUnheard = [&](uint64_t end) {
    Row unheard;
    unheard.integrated = integratedLufs;
    for (uint64_t left = std::min(end - next, mostUnheardRows); left > 0; --left)
      rack.step(unheard, {});
  };
  heard.forEach(span, [&](Row row) {
    passUnheard(row.index);
    row.integrated = integratedLufs;
    rack.step(row, marks.at(row.index));
    next = row.index + 1;
  });
  passUnheard(span.end);
}

void SpeechRecord::save(ByteWriter& out) const {
  marks.save(out);
  heard.save(out);
}

void SpeechRecord::load(ByteReader& in) {
  marks.load(in);
  heard.load(in, mostRows, uint64_t{1} << 40);
}

} // namespace needlework
