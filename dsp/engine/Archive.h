#pragma once

#include "Bytes.h"

#include <map>
#include <string>
#include <type_traits>

namespace needlework {

/**
 * A saved measurement is named sections under a version and a checksum (docs/formats.md). A section that is
 * missing leaves its state new, and an unknown one is passed over, so graphs can gain and lose nodes.
 *
 * Both classes have `section` and `graph`, so one function can describe saving and loading alike.
 */
class ArchiveWriter {
public:
  ArchiveWriter();

  /** `value` is a double, a count, or has `save(ByteWriter&)`. */
  template <class Reference>
  void section(const std::string& name, Reference&& value) {
    using Value = std::decay_t<Reference>;
    ByteWriter content;
    if constexpr (std::is_floating_point_v<Value>)
      content.number(value);
    else if constexpr (std::is_integral_v<Value>)
      content.count(value);
    else
      value.save(content);
    out.sized(name);
    out.sized(content.bytes);
  }

  template <class Graph>
  void graph(const std::string& name, Graph& graph) {
    graph.visitState([&](const char* part, auto& state) { section(name + '/' + part, state); });
  }

  /** What `finish` would give now. */
  size_t size() const;
  std::vector<uint8_t> finish();

private:
  ByteWriter out;
};

/** Reads from bytes that must outlive it. Every call may throw BadData. */
class ArchiveReader {
public:
  ArchiveReader(const uint8_t* bytes, size_t size);

  template <class Value>
  void section(const std::string& name, Value& value) const {
    const auto found = sections.find(name);
    if (found == sections.end())
      return;
    ByteReader content = found->second;
    if constexpr (std::is_floating_point_v<Value>)
      value = content.number();
    else if constexpr (std::is_integral_v<Value>)
      value = static_cast<Value>(content.count());
    else
      value.load(content);
  }

  template <class Graph>
  void graph(const std::string& name, Graph& graph) const {
    graph.visitState([&](const char* part, auto& state) { section(name + '/' + part, state); });
  }

private:
  std::map<std::string, ByteReader> sections;
};

inline constexpr size_t maxArchiveBytes = size_t{4} << 20;
/** What a timeline may add: its full length, with every channel, at the most bytes that a cell can take. */
inline constexpr size_t maxTimelineBytes = size_t{40} << 20;

} // namespace needlework
