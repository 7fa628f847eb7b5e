#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <list>
#include <mutex>
#include <thread>

namespace needlework {

/** Runs jobs that may never return, each on a thread that ends with it. A job must own all that it uses. */
class DiskJobs {
public:
  using Time = std::chrono::steady_clock::time_point;

  /** Any thread. Waits for the job until `deadline`. If the system has no thread to spare, it is not run. */
  void run(std::function<void()> job, Time deadline = {});

  /** Any thread. Waits for all the jobs until `deadline`. */
  bool haveEnded(Time deadline = {});

  /** A job that hangs is left behind, and this library then stays loaded for it to return to. */
  ~DiskJobs();

private:
  struct Job {
    std::future<void> ended;
    std::thread thread;
  };

  void joinEnded(Time deadline);

  std::mutex mutex;
  std::list<Job> running;
};

} // namespace needlework
