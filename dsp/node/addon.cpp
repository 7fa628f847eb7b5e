// The engine's Session for Node. dsp/node/addon.ts has the types.

#include "FlacWork.h"
#include "NodePage.h"
#include "audio/Strides.h"

#include "record/Files.h"
#include "record/LogFolder.h"
#include "session/DiskJobs.h"
#include "session/JsonWriter.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace needlework {
namespace {

/** What a session holds outside the JavaScript heap, so that the collector sees the cost of keeping one. */
constexpr int64_t sessionBytes = 3 << 20;

template <class Items, class Convert>
Napi::Array toArray(Napi::Env env, const Items& items, Convert convert) {
  auto array = Napi::Array::New(env, items.size());
  for (uint32_t index = 0; index < items.size(); ++index)
    array.Set(index, convert(items[index]));
  return array;
}

template <class Element>
Napi::TypedArrayOf<Element> typedArray(const Napi::Value& value, napi_typedarray_type type,
                                       const char* expected) {
  if (!value.IsTypedArray() || value.As<Napi::TypedArray>().TypedArrayType() != type)
    throw Napi::TypeError::New(value.Env(), expected);
  return value.As<Napi::TypedArrayOf<Element>>();
}

constexpr size_t chunkFrames = 1920;
using Chunk = float[maxChannels][chunkFrames];

NEEDLEWORK_INLINE void deinterleave(const float* from, size_t channelCount, size_t frames, Chunk& to) {
  for (size_t frame = 0; frame < frames; ++frame)
    for (size_t channel = 0; channel < channelCount; ++channel)
      to[channel][frame] = from[frame * channelCount + channel];
}

class NodeSession : public Napi::ObjectWrap<NodeSession> {
public:
  explicit NodeSession(Call call) : ObjectWrap(call) {
    Napi::MemoryManagement::AdjustExternalMemory(Env(), sessionBytes);
  }

  void Finalize(Napi::Env env) override { release(env); }

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Session",
                       {
                           InstanceMethod("prepare", &NodeSession::prepare),
                           InstanceMethod("process", &NodeSession::process),
                           InstanceMethod("processInterleaved", &NodeSession::processInterleaved),
                           InstanceMethod("describeTimeline", &NodeSession::describeTimeline),
                           InstanceMethod("set", &NodeSession::set),
                           InstanceMethod("get", &NodeSession::get),
                           InstanceMethod("setNamedPreset", &NodeSession::setNamedPreset),
                           InstanceMethod("namedPresetJson", &NodeSession::namedPresetJson),
                           InstanceMethod("reset", &NodeSession::act<&Session::reset>),
                           InstanceMethod("undoReset", &NodeSession::undoReset),
                           InstanceMethod("nextProgramme", &NodeSession::nextProgramme),
                           InstanceMethod("renameProgramme", &NodeSession::renameProgramme),
                           InstanceMethod("rebuildProgrammes", &NodeSession::rebuildProgrammes),
                           InstanceMethod("dayJson", &NodeSession::dayJson),
                           InstanceMethod("raisedAlarmsJson", &NodeSession::json<&Session::raisedAlarmsJson>),
                           InstanceMethod("finalAlarmsJson", &NodeSession::json<&Session::finalAlarmsJson>),
                           InstanceMethod("passagesJson", &NodeSession::json<&Session::passagesJson>),
                           InstanceMethod("save", &NodeSession::save),
                           InstanceMethod("restore", &NodeSession::restore),
                           InstanceMethod("saveProject", &NodeSession::saveProject),
                           InstanceMethod("loadProject", &NodeSession::loadProject),
                           InstanceMethod("setLogFolder", &NodeSession::setLogFolder),
                           InstanceMethod("resumeFromLog", &NodeSession::resumeFromLog),
                           InstanceMethod("housekeep", &NodeSession::act<&Session::housekeep>),
                           InstanceMethod("housekeepWithin", &NodeSession::housekeepWithin),
                           InstanceMethod("cutLog", &NodeSession::act<&Session::cutLog>),
                           InstanceMethod("connect", &NodeSession::connect),
                           InstanceMethod("notify", &NodeSession::notify),
                           InstanceMethod("watch", &NodeSession::watch),
                           InstanceMethod("takeMessages", &NodeSession::takeMessages),
                           InstanceMethod("trace", &NodeSession::turn<&Session::trace>),
                           InstanceMethod("takeTraceJson", &NodeSession::json<&Session::takeTraceJson>),
                           InstanceMethod("frameJson", &NodeSession::json<&Session::frameJson>),
                           InstanceMethod("figuresJson", &NodeSession::json<&Session::figuresJson>),
                           InstanceMethod("finalFiguresJson", &NodeSession::json<&Session::finalFiguresJson>),
                           InstanceMethod("finalHistoryJson", &NodeSession::json<&Session::finalHistoryJson>),
                           InstanceMethod("historyJson", &NodeSession::historyJson),
                           InstanceMethod("logStatusJson", &NodeSession::json<&Session::logStatusJson>),
                           InstanceMethod("blocksJson", &NodeSession::json<&Session::blocksJson>),
                           InstanceMethod("close", &NodeSession::close),
                       });
  }

private:
  Project& project() {
    if (!owned)
      throw Napi::Error::New(Env(), "The meter is closed.");
    return *owned;
  }

  Session& session() { return project().session; }

  void raise(const Problem& problem) {
    if (problem)
      throw Napi::Error::New(Env(), *problem);
  }

  Setting settingAt(const Napi::Value& value) {
    const uint32_t index = value.As<Napi::Number>();
    if (index >= settingSpecs.size())
      throw Napi::RangeError::New(Env(), "There is no such setting.");
    return static_cast<Setting>(index);
  }

  template <void (Session::*action)()>
  void act(Call) {
    (session().*action)();
  }

  template <void (Session::*toggle)(bool)>
  void turn(Call call) {
    (session().*toggle)(call[0].ToBoolean());
  }

  template <std::string (Session::*read)()>
  Napi::Value json(Call) {
    return Napi::String::New(Env(), (session().*read)());
  }

  void prepare(Call call) {
    Format format{call[0].As<Napi::Number>(), {}};
    const auto roles = call[1].As<Napi::Array>();
    for (uint32_t index = 0; index < roles.Length(); ++index)
      format.channels.push_back(static_cast<Role>(roles.Get(index).As<Napi::Number>().Int32Value()));
    raise(format.problem());
    raise(session().prepare(format));
    channelCount = format.channels.size();
  }

  template <class Sample>
  void processPlanar(const Napi::Array& channels, napi_typedarray_type type, const Transport& transport) {
    // All are fetched before any is used, since fetching one may run code that detaches another.
    std::vector<Napi::TypedArrayOf<Sample>> arrays;
    std::vector<Napi::Value> values(channelCount);
    for (uint32_t channel = 0; channel < channelCount; ++channel)
      values[channel] = channels.Get(channel);
    std::array<const Sample*, maxChannels> pointers{};
    for (const Napi::Value& value : values) {
      arrays.push_back(
          typedArray<Sample>(value, type, "Channels must be all Float32Array or all Float64Array."));
      if (arrays.back().ElementLength() != arrays.front().ElementLength())
        throw Napi::RangeError::New(Env(), "Channels must all have the same length.");
      pointers[arrays.size() - 1] = arrays.back().Data();
    }
    session().process(pointers.data(), arrays.front().ElementLength(), transport);
  }

  void process(Call call) {
    if (!call[0].IsArray() || call[0].As<Napi::Array>().Length() != channelCount)
      throw Napi::RangeError::New(Env(),
                                  "Expected an array of " + std::to_string(channelCount) + " channels.");
    const auto channels = call[0].As<Napi::Array>();
    const double timeline = call[2].As<Napi::Number>();
    const Transport transport{call[1].ToBoolean(),
                              std::isfinite(timeline) ? std::optional(timeline) : std::nullopt, true};
    const Napi::Value first = channels.Get(0U);
    if (first.IsTypedArray() && first.As<Napi::TypedArray>().TypedArrayType() == napi_float64_array)
      processPlanar<double>(channels, napi_float64_array, transport);
    else
      processPlanar<float>(channels, napi_float32_array, transport);
  }

  void processInterleaved(Call call) {
    const auto samples = typedArray<float>(call[0], napi_float32_array, "Samples must be a Float32Array.");
    if (samples.ElementLength() % channelCount != 0)
      throw Napi::RangeError::New(Env(), "Samples must be whole frames of " + std::to_string(channelCount) +
                                             " channels.");
    const size_t frames = samples.ElementLength() / channelCount;
    Chunk planar;
    std::array<const float*, maxChannels> pointers{};
    std::copy_n(planar, maxChannels, pointers.begin());
    for (size_t first = 0; first < frames; first += chunkFrames) {
      const size_t count = std::min(chunkFrames, frames - first);
      const float* from = samples.Data() + first * channelCount;
      // A count that the compiler knows lets it vectorise the usual case.
      channelCount == 2 ? deinterleave(from, 2, count, planar)
                        : deinterleave(from, channelCount, count, planar);
      session().process(pointers.data(), count, {true, std::nullopt, true});
    }
  }

  void describeTimeline(Call call) {
    const auto number = [&call](size_t index) { return call[index].As<Napi::Number>().DoubleValue(); };
    session().describeTimeline(
        {HostTimeline::Loop{number(0), number(1)}, number(2), call[3].ToBoolean(), number(4)});
  }

  void set(Call call) { session().set(settingAt(call[0]), call[1].As<Napi::Number>()); }
  Napi::Value get(Call call) { return Napi::Number::New(Env(), session().get(settingAt(call[0]))); }
  Napi::Value undoReset(Call) { return Napi::Boolean::New(Env(), session().undoReset()); }
  void setLogFolder(Call call) { project().setLogFolder(call[0].As<Napi::String>()); }
  void resumeFromLog(Call call) { raise(session().resumeFromLog(call[0].As<Napi::String>())); }
  void close(Call) { release(Env()); }

  Napi::Value housekeepWithin(Call call) {
    const auto deadline =
        DiskJobs::Time::clock::now() + std::chrono::milliseconds(call[0].As<Napi::Number>().Uint32Value());
    const bool hasLog = session().keepHistory();
    if (!logJobs.haveEnded(deadline))
      return Napi::Boolean::New(Env(), false);
    if (hasLog)
      logJobs.run([logged = session().share()] { logged->writeLog(); }, deadline);
    return Napi::Boolean::New(Env(), logJobs.haveEnded());
  }

  void nextProgramme(Call call) { project().nextProgramme(call[0].As<Napi::String>()); }

  void renameProgramme(Call call) {
    project().renameProgramme(static_cast<uint64_t>(call[0].As<Napi::Number>().Int64Value()),
                              call[1].As<Napi::String>());
  }

  Napi::Value rebuildProgrammes(Call call) {
    return toArray(Env(), session().rebuildProgrammes(call[0].As<Napi::String>()).problems,
                   [](const std::string& problem) { return problem; });
  }

  Napi::Value dayJson(Call call) {
    return Napi::String::New(Env(), session().dayJson(call[0].As<Napi::Number>().Uint32Value()));
  }

  Napi::Value historyJson(Call call) {
    return Napi::String::New(Env(), session().historyJson(call[0].As<Napi::Number>()));
  }

  void setNamedPreset(Call call) {
    std::optional<Limits> preset;
    if (!readField(toValue(call[0]), preset))
      throw Napi::RangeError::New(Env(), "A preset needs limits within 200 dB, and texts of at most 2 KB.");
    project().setNamedPreset(preset);
  }

  Napi::Value namedPresetJson(Call) {
    JsonWriter json(0);
    const auto preset = session().namedPreset();
    preset ? preset->write(json) : json.null();
    return Napi::String::New(Env(), json.text);
  }

  Napi::Value toBuffer(const std::vector<uint8_t>& bytes) {
    return Napi::Buffer<uint8_t>::Copy(Env(), bytes.data(), bytes.size());
  }

  static Napi::Uint8Array stateIn(Call call) {
    return typedArray<uint8_t>(call[0], napi_uint8_array, "A saved state must be a Uint8Array.");
  }

  Napi::Value save(Call) { return toBuffer(session().save()); }
  Napi::Value saveProject(Call) { return toBuffer(project().save({})); }

  void restore(Call call) {
    const auto bytes = stateIn(call);
    raise(session().restore(bytes.Data(), bytes.ElementLength()));
  }

  Napi::Value loadProject(Call call) {
    const auto bytes = stateIn(call);
    return Napi::Boolean::New(Env(), project().load(bytes.Data(), bytes.ElementLength()).has_value());
  }

  Napi::Value connect(Call call) {
    project();
    return NodePage::connect(owned, call[0].As<Napi::Object>());
  }

  void notify(Call call) {
    Notices& notices = project().notices;
    const std::string text = call[1].As<Napi::String>();
    call[0].ToBoolean() ? notices.warn(text) : notices.inform(text);
  }

  void watch(Call call) {
    feed.reset();
    if (call[0].ToBoolean())
      feed.emplace(session());
  }

  Napi::Value takeMessages(Call) {
    Feed::News news = feed ? feed->take() : Feed::News();
    if (!news.frames.empty())
      news.lines.push_back(std::move(news.frames));
    return toArray(Env(), news.lines, [](const std::string& line) { return line; });
  }

  void release(Napi::Env env) {
    if (owned)
      Napi::MemoryManagement::AdjustExternalMemory(env, -sessionBytes);
    feed.reset();
    owned.reset();
  }

  /** Shared with its pages. */
  std::shared_ptr<Project> owned = std::make_shared<Project>();
  std::optional<Feed> feed;
  /** Not Node's own threads, which it waits for before it exits. */
  DiskJobs logJobs;
  size_t channelCount = Format().channels.size();
};

Napi::Value decodeFlac(Call call) {
  const auto number = [&](const char* name) {
    return call[0].As<Napi::Object>().Get(name).As<Napi::Number>();
  };
  const flac::Stream stream{number("channelCount"), number("bits"), number("blockFrames"), number("rateCode"),
                            static_cast<uint64_t>(number("position").Int64Value())};
  const auto bytes = typedArray<uint8_t>(call[1], napi_uint8_array, "Packets must be a Uint8Array.");
  const auto samples = typedArray<float>(call[2], napi_float32_array, "Samples must be a Float32Array.");
  auto* work = new FlacWork(stream, bytes, samples);
  const Napi::Promise promise = work->done.Promise();
  work->Queue();
  return promise;
}

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports.Set("Session", NodeSession::define(env));
  exports.Set("decodeFlac", Napi::Function::New(env, decodeFlac));
  exports.Set("instructionSets", Napi::Function::New(env, [](Call call) {
                return toArray(call.Env(), availableInstructionSets(),
                               [](const InstructionSet& set) { return set.name; });
              }));
  exports.Set("logsIn", Napi::Function::New(env, [](Call call) {
                return toArray(call.Env(), logsIn(call[0].As<Napi::String>()),
                               [](const LogFile& log) { return utf8Of(log.path); });
              }));
  return exports;
}

} // namespace
} // namespace needlework

using needlework::initialise;
NODE_API_MODULE(needlework, initialise)
