#pragma once

#include "host/Objects.h"

#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>

#include <atomic>
#include <mutex>
#include <vector>

namespace needlework::host {

/** Loads a bundle until `unloadBundle`. Failures here and below throw std::runtime_error. */
IPtr<IPluginFactory> loadBundle(const std::string& path);
/** The factory and all that it made must be gone. */
void unloadBundle(const std::string& path);

/** What the plugin told the host of a change made in its editor. */
struct Edit {
  const char* kind; ///< "begin", "set" or "end".
  ParamID id;
};

/** One plugin in a host. `process` may be called from an audio thread; the rest from the main thread. */
class Instance final : private Simple<IComponentHandler, IComponentHandler2> {
public:
  explicit Instance(IPluginFactory& factory);
  ~Instance() override;

  /** Deactivates, changes the format and activates. False if the plugin refuses the arrangement. */
  bool prepare(const ProcessSetup& newSetup, SpeakerArrangement arrangement);
  /** Stops and starts as a host does that leaves the plugin active. */
  void restartProcessing();
  const ProcessSetup& setup() const { return currentSetup; }
  int32 channelCount() const { return channels; }

  /** One block, with the parameter changes that are waiting. */
  void process(void** input, void** output, int32 frames);
  /** The transport, which `process` advances while it plays. */
  ProcessContext context{};

  /** Delivers a value with the next block, as automation does. */
  void automate(ParamID id, ParamValue position);
  /** The plugin's controller, with the output parameters of the blocks so far. */
  IEditController& controller();
  std::vector<Edit> takeEdits() { return std::move(edits); }

  std::string save();
  /** `stateType` is what the host says of the state: "Project", "Default" for a preset, or nothing. */
  void load(std::string state, const std::string& stateType = {});
  /** How often the plugin has said that the project has changed. */
  std::atomic<int> dirtyMarks{0};
  /** How often it has asked the host to read its values again during a load, which freezes Ardour 7.3. */
  int restartsWhileLoading = 0;

private:
  tresult PLUGIN_API beginEdit(ParamID id) override;
  tresult PLUGIN_API performEdit(ParamID id, ParamValue position) override;
  tresult PLUGIN_API endEdit(ParamID id) override;
  tresult PLUGIN_API restartComponent(int32 flags) override;
  tresult PLUGIN_API setDirty(TBool dirty) override;
  tresult PLUGIN_API requestOpenEditor(FIDString) override { return kNotImplemented; }
  tresult PLUGIN_API startGroupEdit() override { return kNotImplemented; }
  tresult PLUGIN_API finishGroupEdit() override { return kNotImplemented; }
  void deactivate();

  Application application;
  IPtr<IComponent> component;
  IPtr<IAudioProcessor> audio;
  IPtr<IEditController> editController;
  ProcessSetup currentSetup{};
  int32 channels = 0;
  std::vector<Edit> edits;
  std::atomic<bool> loading{false};

  std::mutex mutex;
  Changes inputChanges;
  Changes outputChanges;
};

} // namespace needlework::host
