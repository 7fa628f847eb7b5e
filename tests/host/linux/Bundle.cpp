#include "host/Instance.h"

#include <dlfcn.h>
#include <sys/utsname.h>

#include <stdexcept>

namespace needlework::host {
namespace {

std::string libraryIn(const std::string& bundle) {
  utsname system{};
  uname(&system);
  return bundle + "/Contents/" + system.machine + "-linux/Needlework.so";
}

} // namespace

IPtr<IPluginFactory> loadBundle(const std::string& path) {
  void* library = dlopen(libraryIn(path).c_str(), RTLD_NOW);
  if (library == nullptr)
    throw std::runtime_error(dlerror());
  if (!reinterpret_cast<bool (*)(void*)>(dlsym(library, "ModuleEntry"))(library))
    throw std::runtime_error("ModuleEntry failed");
  return owned(reinterpret_cast<GetFactoryProc>(dlsym(library, "GetPluginFactory"))());
}

void unloadBundle(const std::string& path) {
  void* library = dlopen(libraryIn(path).c_str(), RTLD_NOW | RTLD_NOLOAD);
  if (library == nullptr || !reinterpret_cast<bool (*)()>(dlsym(library, "ModuleExit"))())
    throw std::runtime_error("ModuleExit failed");
  // Once for the look-up above, and once for the load.
  dlclose(library);
  dlclose(library);
}

} // namespace needlework::host
