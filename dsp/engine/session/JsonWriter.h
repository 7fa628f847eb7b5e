#pragma once

#include "meter/Readings.h"
#include "record/Decimal.h"

#include <string>
#include <string_view>

namespace needlework {

/** Writes ASCII JSON. Commas look after themselves. */
class JsonWriter {
public:
  explicit JsonWriter(int decimalsOfLevels) : levelDecimals(decimalsOfLevels) {}

  template <class WriteMembers>
  void object(WriteMembers members) {
    raw("{");
    members();
    text += '}';
  }

  /** Calls `element(index)` for each. */
  template <class WriteElement>
  void array(size_t size, WriteElement element) {
    raw("[");
    for (size_t index = 0; index < size; ++index)
      element(index);
    text += ']';
  }

  JsonWriter& key(std::string_view name) {
    string(name);
    text += ':';
    return *this;
  }

  void null() { raw("null"); }
  void boolean(bool value) { raw(value ? "true" : "false"); }

  void number(double value, int decimals = 6) {
    if (!std::isfinite(value))
      return null();
    raw("");
    appendDecimal(text, value, decimals);
  }

  void level(double db) { db >= lowestReadingDb ? number(db, levelDecimals) : null(); }

  void string(std::string_view utf8);

  std::string text;

private:
  void raw(std::string_view token) {
    if (!text.empty() && text.back() != '{' && text.back() != '[' && text.back() != ':')
      text += ',';
    text += token;
  }

  int levelDecimals;
};

/** A line for a page. `members(json)` writes all but its type. */
template <class WriteMembers>
std::string messageJson(const char* type, int levelDecimals, WriteMembers members) {
  JsonWriter json(levelDecimals);
  json.object([&] {
    json.key("type").string(type);
    members(json);
  });
  return std::move(json.text);
}

} // namespace needlework
