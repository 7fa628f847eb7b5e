#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace needlework {

/** A message, or a part of one, as the host's own JSON parser has read it. Text is UTF-8. */
struct Value {
  /** No message is deeper or wider than this, so a host leaves out what lies beyond. */
  static constexpr int mostLevels = 3;
  static constexpr size_t mostMembers = 256;

  /** Its key, in an object. */
  std::string name;
  std::variant<std::monostate, bool, double, std::string> scalar;
  /** Those of an object or an array. */
  std::vector<Value> members;

  /** A missing member reads as null. */
  const Value& operator[](std::string_view key) const {
    static const Value null;
    for (const Value& member : members)
      if (member.name == key)
        return member;
    return null;
  }

  bool isNull() const { return scalar.index() == 0 && members.empty(); }
};

} // namespace needlework
