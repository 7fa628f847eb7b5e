// The VST3 entry point: JUCE's factory, with the fixed layouts added, each component wrapped
// by `withDirectAudio` and each controller by `mendedForHosts`.

// The build defines this to rename JUCE's entry point.
#undef GetPluginFactory

#include "HostName.h"
#include "vst3/Counted.h"
#include "vst3/DirectAudio.h"
#include "vst3/FixedLayouts.h"
#include "vst3/MendedController.h"

#include <pluginterfaces/base/ipluginbase.h>

#include <cstring>

extern "C" Steinberg::IPluginFactory* PLUGIN_API juceGetPluginFactory();

namespace needlework::vst3 {
namespace {

using namespace Steinberg;

/** The plugin's class ID ends in its code, Nwm1. Those of the fixed layouts end in NwmA, NwmB and so on. */
void makeFixedLayoutId(TUID id, size_t layout) {
  id[sizeof(TUID) - 1] = static_cast<char>('A' + layout);
}

class Factory final : public Counted<IPluginFactory3> {
public:
  Factory() { factory->getClassInfo(0, &plugin); }

  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    if (is<FUnknown>(id) || is<IPluginFactory>(id) || is<IPluginFactory2>(id) || is<IPluginFactory3>(id))
      return offer<IPluginFactory3>(result);
    *result = nullptr;
    return kNoInterface;
  }

  tresult PLUGIN_API createInstance(FIDString classId, FIDString interfaceId, void** result) override {
    const auto fixed = fixedArrangementOf(classId);
    // JUCE 8.0.3 also makes a processor to answer a question, and deletes it.
    takeCreatedProcessor();
    const auto outcome = factory->createInstance(fixed ? plugin.cid : classId, interfaceId, result);
    auto* meter = takeCreatedProcessor();
    if (outcome != kResultOk)
      return outcome;
    const auto made = owned(static_cast<FUnknown*>(*result));
    if (const FUnknownPtr<Vst::IEditController> controller(made); controller)
      return owned(mendedForHosts(*controller))->queryInterface(interfaceId, result);
    if (meter != nullptr)
      return owned(withDirectAudio(*made, *meter, fixed))->queryInterface(interfaceId, result);
    return made->queryInterface(interfaceId, result);
  }

  int32 PLUGIN_API countClasses() override {
    // Other hosts choose the layout themselves, and are spared the extra names.
    return factory->countClasses() + (hostIsArdour() ? static_cast<int32>(fixedLayouts.size()) : 0);
  }
  tresult PLUGIN_API getClassInfo(int32 index, PClassInfo* info) override {
    return describe(&IPluginFactory3::getClassInfo, index, info);
  }
  tresult PLUGIN_API getClassInfo2(int32 index, PClassInfo2* info) override {
    return describe(&IPluginFactory3::getClassInfo2, index, info);
  }
  tresult PLUGIN_API getClassInfoUnicode(int32 index, PClassInfoW* info) override {
    return describe(&IPluginFactory3::getClassInfoUnicode, index, info);
  }

  tresult PLUGIN_API getFactoryInfo(PFactoryInfo* info) override { return factory->getFactoryInfo(info); }
  tresult PLUGIN_API setHostContext(FUnknown* context) override { return factory->setHostContext(context); }

private:
  /** The fixed layouts follow JUCE's classes, each described as the plugin is but for its ID and name. */
  template <typename Getter, typename Info>
  tresult describe(Getter get, int32 index, Info* info) {
    if (index < factory->countClasses())
      return (*factory.*get)(index, info);
    if (index >= countClasses() || (*factory.*get)(0, info) != kResultOk)
      return kInvalidArgument;
    const auto layout = static_cast<size_t>(index - factory->countClasses());
    makeFixedLayoutId(info->cid, layout);
    std::copy_n(fixedLayouts[layout].name, std::strlen(fixedLayouts[layout].name) + 1, info->name);
    return kResultOk;
  }

  std::optional<Vst::SpeakerArrangement> fixedArrangementOf(FIDString classId) const {
    for (size_t layout = 0; classId != nullptr && layout < fixedLayouts.size(); ++layout) {
      auto variant = plugin;
      makeFixedLayoutId(variant.cid, layout);
      if (FUnknownPrivate::iidEqual(classId, variant.cid))
        return fixedLayouts[layout].arrangement;
    }
    return std::nullopt;
  }

  const FUnknownPtr<IPluginFactory3> factory{owned(juceGetPluginFactory())};
  PClassInfo plugin;
};

} // namespace
} // namespace needlework::vst3

extern "C" SMTG_EXPORT_SYMBOL Steinberg::IPluginFactory* PLUGIN_API GetPluginFactory() {
  return new needlework::vst3::Factory();
}
