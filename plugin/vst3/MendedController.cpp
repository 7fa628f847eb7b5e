#include "vst3/MendedController.h"

#include "vst3/Counted.h"

#include <pluginterfaces/vst/ivsthostapplication.h>

#include <string_view>

namespace needlework::vst3 {
namespace {

using namespace Steinberg;
using namespace Steinberg::Vst;

bool isQtractor(FUnknown* context) {
  const FUnknownPtr<IHostApplication> host(context);
  String128 name{};
  return host && host->getName(name) == kResultOk &&
         std::basic_string_view<TChar>(name) == STR16("qtractorVst3PluginHost");
}

/** The host as JUCE hears it. With one program, JUCE reports new values only for a load. */
class QuietHandler final : public Counted<IComponentHandler> {
public:
  explicit QuietHandler(IComponentHandler& handler) : host(&handler) {}

  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    return is<IComponentHandler>(id) ? offer<IComponentHandler>(result) : host->queryInterface(id, result);
  }

  tresult PLUGIN_API restartComponent(int32 flags) override {
    flags &= ~kParamValuesChanged;
    return flags == 0 ? kResultOk : host->restartComponent(flags);
  }

  tresult PLUGIN_API beginEdit(ParamID id) override { return host->beginEdit(id); }
  tresult PLUGIN_API performEdit(ParamID id, ParamValue position) override {
    return host->performEdit(id, position);
  }
  tresult PLUGIN_API endEdit(ParamID id) override { return host->endEdit(id); }

private:
  const IPtr<IComponentHandler> host;
};

class MendedController final : public Counted<IEditController> {
public:
  explicit MendedController(IEditController& juceController) : controller(&juceController) {}

  tresult PLUGIN_API queryInterface(const TUID id, void** result) override {
    if (is<FUnknown>(id) || is<IPluginBase>(id) || is<IEditController>(id))
      return offer<IEditController>(result);
    return controller->queryInterface(id, result);
  }

  tresult PLUGIN_API setComponentHandler(IComponentHandler* handler) override {
    return controller->setComponentHandler(owned(handler != nullptr ? new QuietHandler(*handler) : nullptr));
  }

  tresult PLUGIN_API setComponentState(IBStream* state) override {
    // JUCE does the work and answers "not implemented", after which Ardour would not read the new values.
    controller->setComponentState(state);
    return kResultOk;
  }

  tresult PLUGIN_API initialize(FUnknown* context) override {
    hidesSteps = isQtractor(context);
    return controller->initialize(context);
  }

  tresult PLUGIN_API getParameterInfo(int32 index, ParameterInfo& info) override {
    const auto result = controller->getParameterInfo(index, info);
    if (result == kResultOk && hidesSteps && info.stepCount > 1)
      info.stepCount = 0;
    return result;
  }

  // The rest is JUCE's.
  tresult PLUGIN_API terminate() override { return controller->terminate(); }
  tresult PLUGIN_API setState(IBStream* state) override { return controller->setState(state); }
  tresult PLUGIN_API getState(IBStream* state) override { return controller->getState(state); }
  int32 PLUGIN_API getParameterCount() override { return controller->getParameterCount(); }
  tresult PLUGIN_API getParamStringByValue(ParamID id, ParamValue position, String128 text) override {
    return controller->getParamStringByValue(id, position, text);
  }
  tresult PLUGIN_API getParamValueByString(ParamID id, TChar* text, ParamValue& position) override {
    return controller->getParamValueByString(id, text, position);
  }
  ParamValue PLUGIN_API normalizedParamToPlain(ParamID id, ParamValue position) override {
    return controller->normalizedParamToPlain(id, position);
  }
  ParamValue PLUGIN_API plainParamToNormalized(ParamID id, ParamValue value) override {
    return controller->plainParamToNormalized(id, value);
  }
  ParamValue PLUGIN_API getParamNormalized(ParamID id) override { return controller->getParamNormalized(id); }
  tresult PLUGIN_API setParamNormalized(ParamID id, ParamValue position) override {
    return controller->setParamNormalized(id, position);
  }
  IPlugView* PLUGIN_API createView(FIDString name) override { return controller->createView(name); }

private:
  const IPtr<IEditController> controller;
  bool hidesSteps = false;
};

} // namespace

IEditController* mendedForHosts(IEditController& juceController) {
  return new MendedController(juceController);
}

} // namespace needlework::vst3
