#include "State.h"

#include "Bytes.h"
#include "Crc32.h"
#include "Fields.h"
#include "Opening.h"

#include <algorithm>

namespace needlework {
namespace {

// Every version has this header, so that any release can tell a newer state from a damaged one.
constexpr std::string_view magic = "NWPS";
constexpr size_t checksumAt = 4;
constexpr size_t versionAt = 8;
constexpr size_t lengthAt = 12;
constexpr size_t headerBytes = 16;

constexpr uint32_t stateVersion = 2;
constexpr size_t maxSections = 256;
constexpr size_t maxPathBytes = 32 * size_t{1024};

uint32_t fieldAt(const uint8_t* bytes) {
  return bytes[0] | uint32_t{bytes[1]} << 8 | uint32_t{bytes[2]} << 16 | uint32_t{bytes[3]} << 24;
}

void setField(uint8_t* bytes, size_t value) {
  for (int index = 0; index < 4; ++index)
    bytes[index] = static_cast<uint8_t>(value >> (8 * index));
}

/** For a setting or a choice that only a later release knows. */
struct UnknownSetting : std::exception {};

void require(bool condition) {
  if (!condition)
    throw BadData("invalid plugin state");
}

std::vector<std::string_view> choiceIdsOf(const SettingSpec& spec) {
  std::vector<std::string_view> ids;
  for (std::string_view rest = spec.choiceIds; !rest.empty();) {
    ids.push_back(rest.substr(0, rest.find('|')));
    rest.remove_prefix(std::min(rest.size(), ids.back().size() + 1));
  }
  return ids;
}

void writeSettings(ByteWriter& out, const SettingValues& settings) {
  out.count(settingSpecs.size());
  for (size_t index = 0; index < settingSpecs.size(); ++index) {
    const SettingSpec& spec = settingSpecs[index];
    out.sized(std::string_view(spec.id));
    if (spec.kind == SettingKind::number)
      out.number(settings.values[index]);
    else
      out.sized(choiceIdsOf(spec)[static_cast<size_t>(settings.values[index])]);
  }
}

void readSettings(ByteReader& in, uint32_t version, SettingValues& settings) {
  for (auto left = in.count(); left > 0; --left) {
    const auto setting = settingNamed(in.text());
    if (!setting)
      throw UnknownSetting();
    const SettingSpec& spec = settingSpecs[static_cast<size_t>(*setting)];
    double& value = settings.values[static_cast<size_t>(*setting)];
    // Version 1 has a choice by its position, which never changes.
    if (spec.kind == SettingKind::number || version == 1) {
      value = in.number();
      require(value >= spec.min && value <= spec.max);
      require(spec.kind == SettingKind::number || value == std::round(value));
    } else {
      const auto ids = choiceIdsOf(spec);
      const auto found = std::find(ids.begin(), ids.end(), in.text());
      if (found == ids.end())
        throw UnknownSetting();
      value = static_cast<double>(found - ids.begin());
    }
  }
}

void writeSize(ByteWriter& out, WindowSize size) {
  out.count(static_cast<uint64_t>(size.width));
  out.count(static_cast<uint64_t>(size.height));
}

WindowSize readSize(ByteReader& in, WindowSize least) {
  const WindowSize size{static_cast<int>(in.count(maxWindowSize.width)),
                        static_cast<int>(in.count(maxWindowSize.height))};
  require(size.width >= least.width && size.height >= least.height);
  return size;
}

std::vector<uint8_t> readBytes(ByteReader& in) {
  const std::string bytes = in.text();
  return {bytes.begin(), bytes.end()};
}

/** `section(name, read)` calls `read` with that section, if there is one. The order is that of version 1. */
template <class Section>
void readSections(State& state, uint32_t version, Section section) {
  section("settings", [&](ByteReader& in) { readSettings(in, version, state.settings); });
  section("bypass", [&](ByteReader& in) { state.host.bypassed = in.count(1) == 1; });
  Workspace& workspace = state.workspace;
  section("window", [&](ByteReader& in) { workspace.window = readSize(in, minWindowSize); });
  section("documents", [&](ByteReader& in) {
    for (auto left = in.count(maxDocuments); left > 0; --left) {
      const auto name = in.text();
      workspace.documents[name] = in.text();
    }
  });
  section("logFolder", [&](ByteReader& in) { workspace.logFolder = in.text(); });
  section("measurement", [&](ByteReader& in) { state.measurement = readBytes(in); });
  if (version > 1) {
    section("namedPreset", [&](ByteReader& in) { state.namedPreset.emplace().load(in); });
    section("programmes", [&](ByteReader& in) { state.programmes.load(in); });
    section("reset", [&](ByteReader& in) { state.host.resetIsOn = in.count(1) == 1; });
    section("instance", [&](ByteReader& in) {
      state.instance = static_cast<uint32_t>(in.count(Opening::highest));
      require(state.instance >= Opening::lowest);
    });
    section("strip", [&](ByteReader& in) {
      workspace.isFolded = in.count(1) == 1;
      workspace.stripWindow = readSize(in, minStripSize);
    });
  }
  require(withinLimits(workspace.documents) && workspace.logFolder.size() <= maxPathBytes &&
          !state.measurement.empty());
}

void readBody(ByteReader body, uint32_t version, State& state) {
  if (version == 1) {
    readSections(state, version, [&](const char*, auto read) { read(body); });
    return require(body.atEnd());
  }
  Sections& unread = state.laterSections;
  while (!body.atEnd()) {
    const auto name = body.text();
    require(unread.size() < maxSections && unread.emplace(name, readBytes(body)).second);
  }
  readSections(state, version, [&](const char* name, auto read) {
    if (const auto found = unread.extract(name)) {
      ByteReader in(found.mapped().data(), found.mapped().size());
      read(in);
      require(in.atEnd());
    }
  });
}

Sections sectionsOf(const State& state) {
  Sections sections = state.laterSections;
  const auto section = [&](const char* name, auto write) {
    ByteWriter out;
    write(out);
    sections[name] = std::move(out.bytes);
  };
  const Workspace& workspace = state.workspace;
  section("settings", [&](ByteWriter& out) { writeSettings(out, state.settings); });
  section("bypass", [&](ByteWriter& out) { out.count(state.host.bypassed ? 1 : 0); });
  section("reset", [&](ByteWriter& out) { out.count(state.host.resetIsOn ? 1 : 0); });
  section("instance", [&](ByteWriter& out) { out.count(state.instance); });
  section("window", [&](ByteWriter& out) { writeSize(out, workspace.window); });
  section("strip", [&](ByteWriter& out) {
    out.count(workspace.isFolded ? 1 : 0);
    writeSize(out, workspace.stripWindow);
  });
  section("documents", [&](ByteWriter& out) {
    out.count(workspace.documents.size());
    for (const auto& [name, text] : workspace.documents) {
      out.sized(name);
      out.sized(text);
    }
  });
  section("logFolder", [&](ByteWriter& out) { out.sized(workspace.logFolder); });
  section("measurement", [&](ByteWriter& out) { out.sized(state.measurement); });
  if (const auto& preset = state.namedPreset)
    section("namedPreset", [&](ByteWriter& out) { preset->save(out); });
  if (!state.programmes.empty())
    section("programmes", [&](ByteWriter& out) { state.programmes.save(out); });
  return sections;
}

} // namespace

bool withinLimits(const Documents& documents) {
  size_t bytes = 0;
  for (const auto& [name, text] : documents)
    bytes += name.size() + text.size();
  return documents.size() <= maxDocuments && bytes <= maxDocumentsBytes;
}

std::vector<uint8_t> encodeState(const State& state) {
  ByteWriter out;
  out.bytes.assign(magic.begin(), magic.end());
  out.bytes.resize(headerBytes);
  for (const auto& [name, content] : sectionsOf(state)) {
    out.sized(name);
    out.sized(content);
  }

  auto& bytes = out.bytes;
  setField(&bytes[versionAt], stateVersion);
  setField(&bytes[lengthAt], bytes.size());
  setField(&bytes[checksumAt], crc32(&bytes[versionAt], bytes.size() - versionAt));
  return std::move(bytes);
}

std::variant<State, NewerState, DamagedState> decodeState(const uint8_t* bytes, size_t size) {
  if (!std::equal(bytes, bytes + std::min(size, magic.size()), magic.begin()))
    return DamagedState{"it is not Needlework's"};
  if (size < headerBytes || size < fieldAt(bytes + lengthAt))
    return DamagedState{"it is cut short"};
  const size_t length = fieldAt(bytes + lengthAt);
  if (length < headerBytes || crc32(bytes + versionAt, length - versionAt) != fieldAt(bytes + checksumAt))
    return DamagedState{"it is damaged"};
  const uint32_t version = fieldAt(bytes + versionAt);
  if (version > stateVersion)
    return NewerState{};

  try {
    State state;
    state.fingerprint = Opening::nineDigits(fieldAt(bytes + checksumAt));
    readBody({bytes + headerBytes, length - headerBytes}, version, state);
    return state;
  } catch (const UnknownSetting&) {
    return NewerState{};
  } catch (const BadData&) {
    return DamagedState{"its contents are not valid"};
  }
}

std::vector<uint8_t> copyState(const uint8_t* bytes) {
  return {bytes, bytes + fieldAt(bytes + lengthAt)};
}

} // namespace needlework
