#include "speech/SpeechMarks.h"

namespace needlework {

bool SpeechMarks::set(const SlotSpan& rows, std::optional<bool> isSpeech) {
  std::vector<Mark> next;
  const auto add = [&next](uint64_t first, uint64_t end, bool speech) {
    if (first >= end)
      return;
    if (!next.empty() && next.back().rows.end == first && next.back().isSpeech == speech)
      next.back().rows.end = end;
    else
      next.push_back({{first, end}, speech});
  };
  for (const Mark& mark : marks)
    add(mark.rows.first, std::min(mark.rows.end, rows.first), mark.isSpeech);
  if (isSpeech)
    add(rows.first, rows.end, *isSpeech);
  for (const Mark& mark : marks)
    add(std::max(mark.rows.first, rows.end), mark.rows.end, mark.isSpeech);
  if (next.size() > mostMarks)
    return false;
  marks = std::move(next);
  return true;
}

RowMark SpeechMarks::at(uint64_t row) const {
  const auto next = std::partition_point(marks.begin(), marks.end(),
                                         [row](const Mark& mark) { return mark.rows.end <= row; });
  if (next == marks.end() || !next->rows.has(row))
    return {0};
  return {next->isSpeech ? 1.0 : -1.0};
}

void SpeechMarks::save(ByteWriter& out) const {
  out.count(marks.size());
  uint64_t lastEnd = 0;
  for (const auto& [rows, isSpeech] : marks) {
    for (const uint64_t count : {rows.first - lastEnd, rows.size(), uint64_t{isSpeech}})
      out.count(count);
    lastEnd = rows.end;
  }
}

void SpeechMarks::load(ByteReader& in) {
  marks.resize(in.count(mostMarks));
  uint64_t lastEnd = 0;
  for (auto& [rows, isSpeech] : marks) {
    rows.first = lastEnd + in.count();
    rows.end = lastEnd = rows.first + in.count();
    isSpeech = in.count(1) != 0;
  }
}

} // namespace needlework
