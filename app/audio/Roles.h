#pragma once

#include "Format.h"

#include <juce_core/juce_core.h>

namespace needlework::app {

/** Roles from a JSON array of their names. An unknown name is a channel of no position. */
inline std::vector<Role> rolesNamed(const juce::var& names) {
  std::vector<Role> roles;
  for (int index = 0; index < std::min<int>(names.size(), maxChannels); ++index) {
    const auto found = std::find(roleNames.begin(), roleNames.end(), names[index].toString().toStdString());
    roles.push_back(found == roleNames.end() ? Role::X : static_cast<Role>(found - roleNames.begin()));
  }
  return roles;
}

} // namespace needlework::app
