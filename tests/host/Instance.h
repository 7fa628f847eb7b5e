#pragma once

#include "host/Objects.h"

#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>

#include <mutex>
#include <vector>

namespace needlework::host {

/** Loads a bundle for the rest of the process's life. Failures here and below throw std::runtime_error. */
IPtr<IPluginFactory> loadBundle(const std::string& path);

/** What the plugin told the host of a change made in its editor. */
struct Edit {
  const char* kind; ///< "begin", "set" or "end".
  ParamID id;
};

/** One plugin in a host. `process` may be called from an audio thread; the rest from the main thread. */
class Instance final : private Simple<IComponentHandler> {
public:
  explicit Instance(IPluginFactory& factory);
  ~Instance() override;

  /** Deactivates, changes the format and activates. False if the plugin refuses the arrangement. */
  bool prepare(const ProcessSetup& newSetup, SpeakerArrangement arrangement);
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
  void load(std::string state);

private:
  tresult PLUGIN_API beginEdit(ParamID id) override;
  tresult PLUGIN_API performEdit(ParamID id, ParamValue position) override;
  tresult PLUGIN_API endEdit(ParamID id) override;
  tresult PLUGIN_API restartComponent(int32) override { return kResultOk; }
  void deactivate();

  Application application;
  IPtr<IComponent> component;
  IPtr<IAudioProcessor> audio;
  IPtr<IEditController> editController;
  ProcessSetup currentSetup{};
  int32 channels = 0;
  std::vector<Edit> edits;

  std::mutex mutex;
  Changes inputChanges;
  Changes outputChanges;
};

} // namespace needlework::host
