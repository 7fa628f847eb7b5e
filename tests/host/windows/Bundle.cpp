#include "host/Instance.h"

#include <windows.h>

#include <filesystem>
#include <stdexcept>

namespace needlework::host {
namespace {

std::filesystem::path libraryIn(const std::string& bundle) {
  return std::filesystem::path(bundle + "/Contents/x86_64-win/Needlework.vst3").make_preferred();
}

template <typename Result>
Result call(HMODULE library, const char* name) {
  const auto function = library != nullptr ? GetProcAddress(library, name) : nullptr;
  if (function == nullptr)
    throw std::runtime_error(std::string(name) + " was not found: error " + std::to_string(GetLastError()));
  return reinterpret_cast<Result (*)()>(reinterpret_cast<void*>(function))();
}

} // namespace

IPtr<IPluginFactory> loadBundle(const std::string& path) {
  const HMODULE library = LoadLibraryW(libraryIn(path).c_str());
  if (!call<bool>(library, "InitDll"))
    throw std::runtime_error("InitDll failed");
  return owned(call<IPluginFactory*>(library, "GetPluginFactory"));
}

void unloadBundle(const std::string& path) {
  const HMODULE library = GetModuleHandleW(libraryIn(path).c_str());
  if (!call<bool>(library, "ExitDll"))
    throw std::runtime_error("ExitDll failed");
  FreeLibrary(library);
}

} // namespace needlework::host
