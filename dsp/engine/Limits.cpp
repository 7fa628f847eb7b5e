#include "Limits.h"

#include "Bytes.h"
#include "session/JsonWriter.h"

namespace needlework {
namespace {

constexpr size_t mostLimitsTextBytes = 2048;
constexpr double largestLimit = 200;

bool isValidLimit(const std::string& text) {
  return text.size() <= mostLimitsTextBytes;
}

bool isValidLimit(std::optional<double> level) {
  return std::abs(level.value_or(0)) <= largestLimit;
}

void saveLimit(ByteWriter& out, const std::string& text) {
  out.sized(text);
}

void saveLimit(ByteWriter& out, std::optional<double> level) {
  out.optionalNumber(level);
}

void loadLimit(ByteReader& in, std::string& text) {
  text = in.text();
}

template <class Level>
void loadLimit(ByteReader& in, Level& level) {
  const auto loaded = in.optionalNumber();
  level = loaded ? Level(*loaded) : Level();
}

void writeLimit(JsonWriter& json, const std::string& text) {
  json.string(text);
}

void writeLimit(JsonWriter& json, std::optional<double> level) {
  json.number(level.value_or(NAN));
}

} // namespace

bool Limits::isValid() const {
  bool valid = true;
  forEachField(*this, [&](const char*, const auto& field) { valid = valid && isValidLimit(field); });
  return valid;
}

void Limits::save(ByteWriter& out) const {
  forEachField(*this, [&](const char*, const auto& field) { saveLimit(out, field); });
}

void Limits::load(ByteReader& in) {
  forEachField(*this, [&](const char*, auto& field) { loadLimit(in, field); });
  if (!isValid())
    throw damagedMeasurement();
}

void Limits::write(JsonWriter& json) const {
  json.object([&] {
    forEachField(*this, [&](const char* key, const auto& field) { writeLimit(json.key(key), field); });
  });
}

} // namespace needlework
