#pragma once

// What generated/Racks.h is built from. A unit is one graph, or a container with one for each channel.

#include "SettingValues.h"
#include "nodes/Operations.h"

#include <string>
#include <type_traits>
#include <vector>

namespace needlework::racks {

template <class To, class From>
NEEDLEWORK_INLINE void wire(To& to, const From& from) {
  if constexpr (std::is_arithmetic_v<From>)
    to = static_cast<To>(from);
  else
    for (size_t index = 0; index < std::size(from); ++index)
      wire(to[index], from[index]);
}

template <class Unit, class = void>
inline constexpr bool isPerChannel = false;
template <class Unit>
inline constexpr bool isPerChannel<Unit, std::void_t<typename Unit::value_type>> = true;

template <class Unit>
void configureUnit(Unit& unit, const SettingValues& settings, double stepsPerSecond) {
  if constexpr (!isPerChannel<Unit>) {
    settings.configure(unit, stepsPerSecond);
  } else if (!unit.empty()) {
    settings.configure(unit.front(), stepsPerSecond);
    for (auto& graph : unit)
      graph.constants = unit.front().constants;
  }
}

template <class Unit, class Outputs>
void clearUnit(Unit& unit, Outputs& outputs) {
  if constexpr (isPerChannel<Unit>) {
    for (size_t channel = 0; channel < unit.size(); ++channel)
      clearUnit(unit[channel], outputs[channel]);
  } else {
    unit.clear();
    outputs = {};
  }
}

template <class Archive, class Unit>
void describeUnit(Archive& archive, const std::string& key, Unit& unit,
                  [[maybe_unused]] size_t channelCount) {
  if constexpr (isPerChannel<Unit>)
    for (size_t channel = 0; channel < channelCount; ++channel)
      archive.graph(key + std::to_string(channel), unit[channel]);
  else
    archive.graph(key, unit);
}

} // namespace needlework::racks
