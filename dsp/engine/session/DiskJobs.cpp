#include "session/DiskJobs.h"

#include <system_error>

#if defined(_WIN32)
// Declared here, since the macros of windows.h would reach every file that is compiled with this one.
struct HINSTANCE__;
extern "C" __declspec(dllimport) int __stdcall GetModuleHandleExW(unsigned long, const wchar_t*,
                                                                  HINSTANCE__**);
#else
#include <dlfcn.h>
#endif

namespace needlework {
namespace {

constexpr std::chrono::milliseconds lastJobsPatience(100);

void keepLibraryLoaded() {
  static const wchar_t inThisLibrary = 0;
#if defined(_WIN32)
  constexpr unsigned long pin = 1, fromAddress = 4;
  HINSTANCE__* library = nullptr;
  GetModuleHandleExW(pin | fromAddress, &inThisLibrary, &library);
#else
  if (Dl_info library{}; dladdr(&inThisLibrary, &library) != 0)
    dlopen(library.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_NODELETE);
#endif
}

void forgetEnded(std::list<std::future<void>>& jobs, DiskJobs::Time deadline) {
  jobs.remove_if(
      [deadline](const auto& job) { return job.wait_until(deadline) == std::future_status::ready; });
}

} // namespace

void DiskJobs::run(std::function<void()> job, Time deadline) {
  std::future<void> started;
  try {
    started = std::async(std::launch::async, std::move(job));
  } catch (const std::system_error&) {
    return;
  }
  started.wait_until(deadline);
  const std::lock_guard lock(mutex);
  running.push_back(std::move(started));
  forgetEnded(running, {});
}

DiskJobs::~DiskJobs() {
  forgetEnded(running, Time::clock::now() + lastJobsPatience);
  if (running.empty())
    return;
  keepLibraryLoaded();
  // Never destroyed, because that would wait for them.
  static auto* const leftBehind = new DiskJobs;
  const std::lock_guard lock(leftBehind->mutex);
  leftBehind->running.splice(leftBehind->running.end(), running);
}

} // namespace needlework
