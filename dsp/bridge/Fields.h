#pragma once

// The kinds of field in EDITOR_MESSAGES (dsp/model/protocol.ts). Each reader is false for any other kind.

#include "Limits.h"
#include "Value.h"
#include "generated/Model.h"

#include <cmath>
#include <optional>

namespace needlework {

inline std::optional<Setting> settingNamed(std::string_view id) {
  for (size_t index = 0; index < settingSpecs.size(); ++index)
    if (id == settingSpecs[index].id)
      return static_cast<Setting>(index);
  return std::nullopt;
}

struct SettingChanges {
  std::vector<std::pair<Setting, double>> values;
  bool changesNamedPreset = false;
  std::optional<Limits> namedPreset;
};

/** Text, a number or a flag. */
template <class Scalar>
bool readField(const Value& value, Scalar& field) {
  const auto* found = std::get_if<Scalar>(&value.scalar);
  if (found == nullptr)
    return false;
  field = *found;
  if constexpr (std::is_same_v<Scalar, double>)
    return std::isfinite(field);
  return true;
}

inline bool readField(const Value& value, uint64_t& id) {
  double number = 0;
  if (!readField(value, number) || number < 0 || number > 0x1p53 || number != std::floor(number))
    return false;
  id = static_cast<uint64_t>(number);
  return true;
}

inline bool readField(const Value& value, Limits& limits);

template <class Field>
bool readField(const Value& value, std::optional<Field>& field) {
  return value.isNull() || readField(value, field.emplace());
}

inline bool readField(const Value& value, Limits& limits) {
  bool whole = true;
  Limits::forEachField(limits,
                       [&](const char* key, auto& field) { whole = whole && readField(value[key], field); });
  return whole && limits.isValid();
}

/** Passes over what is no setting. */
inline bool readField(const Value& value, std::vector<Setting>& settings) {
  for (const Value& member : value.members)
    if (std::string id; readField(member, id))
      if (const auto setting = settingNamed(id))
        settings.push_back(*setting);
  return true;
}

/** Passes over what is no setting or no number. */
inline bool readField(const Value& value, SettingChanges& changes) {
  for (const Value& member : value.members) {
    if (member.name == "namedPreset") {
      changes.changesNamedPreset = true;
      if (!readField(member, changes.namedPreset))
        return false;
    } else if (const auto setting = settingNamed(member.name)) {
      if (double number = 0; readField(member, number))
        changes.values.emplace_back(*setting, number);
    }
  }
  return true;
}

} // namespace needlework
