#pragma once

#include "Bridge.h"
#include "Values.h"
#include "record/Files.h"

namespace needlework {

/** One page's Bridge, with a Host that has no dialogs: it takes what is proposed. page.ts has the types. */
class NodePage final : private Host {
public:
  /** Gives the object that page.ts calls NativePage. The page lives until that is closed or collected. */
  static Napi::Object connect(const std::shared_ptr<Project>& project, const Napi::Object& options) {
    const auto held =
        std::make_shared<std::shared_ptr<NodePage>>(std::make_shared<NodePage>(project, options));
    auto object = Napi::Object::New(options.Env());
    const auto method = [&](const char* name, auto act) {
      object.Set(name, Napi::Function::New(options.Env(), [held, act](Call call) {
                   // A copy, since JavaScript may close the page while it is being sent a line.
                   const auto page = *held;
                   return Napi::Boolean::New(call.Env(), page && act(page->bridge, call));
                 }));
    };
    method("admits",
           [](Bridge& bridge, Call call) { return bridge.admits(call[0].ToNumber().Uint32Value()); });
    method("receive", [](Bridge& bridge, Call call) {
      bridge.receive(toValue(call[0]));
      return true;
    });
    method("update", [](Bridge& bridge, Call call) {
      bridge.update(call[0].ToBoolean());
      return !bridge.isHung();
    });
    object.Set("close", Napi::Function::New(options.Env(), [held](Call) { held->reset(); }));
    return object;
  }

  NodePage(std::shared_ptr<Project> shown, const Napi::Object& given)
      : project(std::move(shown)), options(Napi::Persistent(given)),
        bridge(*project, *this,
               {given.Get("kind").ToString(), [this](std::string_view line) { call("send", {text(line)}); },
                given.Get("readOnly").ToBoolean()}) {}

private:
  void markGesture(Setting, bool) override {}
  void change(Setting setting, double value) override { project->session.set(setting, value); }
  void pressSpace() override {}

  std::string settingsFolder() override { return options.Get("settingsFolder").ToString(); }
  std::string defaultFolder() override { return options.Get("folder").ToString(); }

  void chooseFolder(const std::string&, const std::string& proposed, Chosen chosen) override {
    chosen(proposed);
  }

  void chooseFile(const std::string&, const std::string& proposed, Chosen chosen) override {
    if (std::error_code ignored; std::filesystem::is_regular_file(pathOf(proposed), ignored))
      chosen(proposed);
    else
      project->notices.warn("There is no such file in " + proposed);
  }

  void saveAs(const std::string& proposedName, const std::string& content, Saved saved) override {
    try {
      saved(call("save", {text(proposedName), text(content)}).ToString(), std::nullopt);
    } catch (const Napi::Error& error) {
      saved(proposedName, error.Message());
    }
  }

  Napi::Value text(std::string_view utf8) const {
    return Napi::String::New(options.Env(), utf8.data(), utf8.size());
  }

  Napi::Value call(const char* name, const std::initializer_list<napi_value>& arguments) const {
    return options.Get(name).As<Napi::Function>().Call(arguments);
  }

  std::shared_ptr<Project> project;
  Napi::ObjectReference options;
  Bridge bridge;
};

} // namespace needlework
