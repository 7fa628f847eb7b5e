#pragma once

#include <optional>
#include <string>
#include <tuple>

namespace needlework {

class ByteReader;
class ByteWriter;
class JsonWriter;

/** What a delivery specification asks of a programme: StoredLimits in dsp/model/stored-limits.ts. */
struct Limits {
  std::string name;
  double targetLufs = 0;
  std::optional<double> toleranceLu;
  double maxTruePeakDbtp = 0;
  std::optional<double> maxShortTermLufs;
  /** What only TypeScript reads. It is kept as it came. */
  std::string more;

  /** Calls `visit(key, field)` for each field, in the order in which they are saved. */
  template <class AnyLimits, class Visit>
  static void forEachField(AnyLimits& limits, Visit visit) {
    visit("name", limits.name);
    visit("targetLufs", limits.targetLufs);
    visit("toleranceLu", limits.toleranceLu);
    visit("maxTruePeakDbtp", limits.maxTruePeakDbtp);
    visit("maxShortTermLufs", limits.maxShortTermLufs);
    visit("more", limits.more);
  }

  bool isValid() const;
  void save(ByteWriter& out) const;
  /** Throws BadData. */
  void load(ByteReader& in);
  void write(JsonWriter& json) const;

  auto fields() const {
    return std::tie(name, targetLufs, toleranceLu, maxTruePeakDbtp, maxShortTermLufs, more);
  }
  bool operator==(const Limits& other) const { return fields() == other.fields(); }
  bool operator!=(const Limits& other) const { return !(*this == other); }
};

} // namespace needlework
