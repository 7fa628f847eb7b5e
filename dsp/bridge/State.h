#pragma once

#include "Programme.h"
#include "SettingValues.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace needlework {

/** In logical pixels. */
struct WindowSize {
  int width = 960;
  int height = 560;
};
inline constexpr WindowSize minWindowSize{480, 300};
inline constexpr WindowSize minStripSize{160, 100};
inline constexpr WindowSize maxWindowSize{7680, 4320};

/** The editor's own texts, by name. */
using Documents = std::map<std::string, std::string>;
inline constexpr size_t maxDocuments = 256;
bool withinLimits(const Documents& documents);

/** What an instance remembers besides its settings and its measurement. Text is UTF-8. */
struct Workspace {
  WindowSize window;
  Documents documents;
  std::string logFolder;
  /** The window is the strip, which has a size of its own. */
  bool isFolded = false;
  WindowSize stripWindow{320, 200};
};

/** What a host holds itself, and has saved with the rest. */
struct HostValues {
  bool bypassed = false;
  /** Where the Reset parameter stood. A host that puts it back there has not pressed it. */
  bool resetIsOn = false;
};

/** The contents of a state's sections, by name. */
using Sections = std::map<std::string, std::vector<uint8_t>>;

/** All that a host saves. docs/plugin.md gives the format. */
struct State {
  SettingValues settings;
  std::optional<Limits> namedPreset;
  HostValues host;
  Workspace workspace;
  /** The number of the Opening that saved it. */
  uint32_t instance = 0;
  std::vector<uint8_t> measurement;
  Programmes programmes;
  /** Those that only a later release knows. They are saved again as they came. */
  Sections laterSections;
  /** Nine digits that follow from all the bytes of a state that was decoded. */
  uint32_t fingerprint = 0;
};

/** A whole state, but in a format later than this one. */
struct NewerState {};

struct DamagedState {
  std::string cause;
};

std::vector<uint8_t> encodeState(const State& state);
/** Bytes after the end of the state are ignored, since plugin wrappers append their own. */
std::variant<State, NewerState, DamagedState> decodeState(const uint8_t* bytes, size_t size);
/** A state that `decodeState` found whole, without the bytes after it. */
std::vector<uint8_t> copyState(const uint8_t* bytes);

} // namespace needlework
