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

} // namespace

void DiskJobs::run(std::function<void()> job, Time deadline) {
  std::packaged_task<void()> task(std::move(job));
  Job started{task.get_future(), {}};
  try {
    started.thread = std::thread(std::move(task));
  } catch (const std::system_error&) {
    return;
  }
  started.ended.wait_until(deadline);
  const std::lock_guard lock(mutex);
  running.push_back(std::move(started));
  joinEnded({});
}

bool DiskJobs::haveEnded(Time deadline) {
  const std::lock_guard lock(mutex);
  joinEnded(deadline);
  return running.empty();
}

void DiskJobs::joinEnded(Time deadline) {
  for (Job& job : running)
    if (job.ended.wait_until(deadline) == std::future_status::ready)
      job.thread.join();
  running.remove_if([](const Job& job) { return !job.thread.joinable(); });
}

DiskJobs::~DiskJobs() {
  if (!haveEnded(Time::clock::now() + lastJobsPatience))
    keepLibraryLoaded();
  for (Job& job : running)
    job.thread.detach();
}

} // namespace needlework
