#pragma once

// The small objects that a VST3 host hands to a plugin.

#include "vst3/Counted.h"

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivstattributes.h>
#include <pluginterfaces/vst/ivsthostapplication.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>

namespace needlework::host {

using namespace Steinberg;
using namespace Steinberg::Vst;

/** An object with these interfaces. Its owner keeps the first reference, so it may live on the stack. */
template <typename... Interfaces>
class Simple : public vst3::Counted<Interfaces...> {
public:
  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    *result = nullptr;
    const bool found =
        (... || (vst3::is<Interfaces>(id) && this->template offer<Interfaces>(result) == kResultOk));
    return found ? kResultOk : kNoInterface;
  }
};

class Application final : public Simple<IHostApplication> {
public:
  tresult PLUGIN_API getName(String128 name) override {
    const char* given = std::getenv("HOST_NAME");
    const std::string text = std::string(given != nullptr ? given : "").substr(0, 127);
    std::copy_n(text.c_str(), text.size() + 1, name);
    return kResultOk;
  }
  tresult PLUGIN_API createInstance(TUID, TUID, void**) override { return kNotImplemented; }
};

/** A list of one ASCII text, or of nothing while that is empty. */
class TextAttribute final : public Simple<IAttributeList> {
public:
  std::string key, value;

  tresult PLUGIN_API getString(AttrID id, TChar* text, uint32 /*bytes*/) override {
    if (value.empty() || id != key)
      return kResultFalse;
    std::copy_n(value.c_str(), value.size() + 1, text);
    return kResultOk;
  }
  tresult PLUGIN_API setString(AttrID, const TChar*) override { return kNotImplemented; }
  tresult PLUGIN_API getInt(AttrID, int64&) override { return kResultFalse; }
  tresult PLUGIN_API setInt(AttrID, int64) override { return kNotImplemented; }
  tresult PLUGIN_API getFloat(AttrID, double&) override { return kResultFalse; }
  tresult PLUGIN_API setFloat(AttrID, double) override { return kNotImplemented; }
  tresult PLUGIN_API getBinary(AttrID, const void*&, uint32&) override { return kResultFalse; }
  tresult PLUGIN_API setBinary(AttrID, const void*, uint32) override { return kNotImplemented; }
};

class Stream final : public Simple<IBStream, IStreamAttributes> {
public:
  std::string bytes;
  TextAttribute attributes;

  tresult PLUGIN_API getFileName(String128) override { return kResultFalse; }
  IAttributeList* PLUGIN_API getAttributes() override { return &attributes; }

  tresult PLUGIN_API read(void* buffer, int32 wanted, int32* count) override {
    const size_t copied = bytes.copy(static_cast<char*>(buffer), static_cast<size_t>(wanted), position);
    return advance(static_cast<int32>(copied), count);
  }
  tresult PLUGIN_API write(void* buffer, int32 size, int32* count) override {
    bytes.append(static_cast<const char*>(buffer), static_cast<size_t>(size));
    return advance(size, count);
  }
  tresult PLUGIN_API seek(int64 offset, int32 mode, int64* result) override {
    const size_t origin = mode == kIBSeekSet ? 0 : mode == kIBSeekCur ? position : bytes.size();
    position = std::min(origin + static_cast<size_t>(offset), bytes.size());
    return result != nullptr ? tell(result) : kResultOk;
  }
  tresult PLUGIN_API tell(int64* result) override {
    *result = static_cast<int64>(position);
    return kResultOk;
  }

private:
  tresult advance(int32 size, int32* count) {
    position += static_cast<size_t>(size);
    if (count != nullptr)
      *count = size;
    return kResultOk;
  }

  size_t position = 0;
};

/** The values of one parameter within a block, a frame apart. Past the last place, each takes that place. */
class Change final : public Simple<IParamValueQueue> {
public:
  ParamID id = 0;

  void start(ParamID parameter) {
    id = parameter;
    count = 0;
  }
  ParamValue last() const { return positions.at(count - 1); }

  ParamID PLUGIN_API getParameterId() override { return id; }
  int32 PLUGIN_API getPointCount() override { return static_cast<int32>(count); }
  tresult PLUGIN_API getPoint(int32 index, int32& offset, ParamValue& value) override {
    offset = index;
    value = positions.at(static_cast<size_t>(index));
    return kResultOk;
  }
  tresult PLUGIN_API addPoint(int32, ParamValue value, int32&) override {
    count = std::min(count + 1, positions.size());
    positions.at(count - 1) = value;
    return kResultOk;
  }

private:
  std::array<ParamValue, 8> positions{};
  size_t count = 0;
};

/** Never allocates, so that every allocation within `process` is the plugin's. */
class Changes final : public Simple<IParameterChanges> {
public:
  std::array<Change, 64> changes;
  int32 count = 0;

  int32 PLUGIN_API getParameterCount() override { return count; }
  Change* PLUGIN_API getParameterData(int32 index) override {
    return &changes.at(static_cast<size_t>(index));
  }
  Change* PLUGIN_API addParameterData(const ParamID& id, int32& index) override {
    for (index = 0; index < count && getParameterData(index)->id != id;)
      ++index;
    if (index == count)
      getParameterData(count++)->start(id);
    return getParameterData(index);
  }
};

} // namespace needlework::host
