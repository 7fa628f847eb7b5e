#pragma once

// The small objects that a VST3 host hands to a plugin.

#include "vst3/Counted.h"

#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/vst/ivsthostapplication.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>

#include <algorithm>
#include <array>
#include <string>

namespace needlework::host {

using namespace Steinberg;
using namespace Steinberg::Vst;

/** An object with one interface. Its owner keeps the first reference, so it may live on the stack. */
template <typename Interface>
class Simple : public vst3::Counted<Interface> {
public:
  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    *result = nullptr;
    return vst3::is<Interface>(id) ? this->template offer<Interface>(result) : kNoInterface;
  }
};

class Application final : public Simple<IHostApplication> {
public:
  tresult PLUGIN_API getName(String128 name) override {
    name[0] = 0;
    return kResultOk;
  }
  tresult PLUGIN_API createInstance(TUID, TUID, void**) override { return kNotImplemented; }
};

class Stream final : public Simple<IBStream> {
public:
  std::string bytes;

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

/** The last value of one parameter within a block. */
class Change final : public Simple<IParamValueQueue> {
public:
  ParamID id = 0;
  ParamValue position = 0;

  ParamID PLUGIN_API getParameterId() override { return id; }
  int32 PLUGIN_API getPointCount() override { return 1; }
  tresult PLUGIN_API getPoint(int32, int32& offset, ParamValue& value) override {
    offset = 0;
    value = position;
    return kResultOk;
  }
  tresult PLUGIN_API addPoint(int32, ParamValue value, int32&) override {
    position = value;
    return kResultOk;
  }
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
    count = std::max(count, index + 1);
    getParameterData(index)->id = id;
    return getParameterData(index);
  }
};

} // namespace needlework::host
