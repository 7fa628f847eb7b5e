// Stands in for a disk that hangs. A flush that finds a file named "hang" beside its own renames it "hung",
// and waits until that is gone.
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <string>
#include <thread>

// This takes the place of glibc's own for the whole process.
extern "C" __attribute__((visibility("default"))) int fflush(std::FILE* stream) {
  if (stream == nullptr)
    return fflush_unlocked(stream);
  // A real flush holds the file's lock while it waits.
  flockfile(stream);
  std::error_code error;
  const auto path = std::filesystem::read_symlink("/proc/self/fd/" + std::to_string(fileno(stream)), error);
  std::filesystem::rename(path.parent_path() / "hang", path.parent_path() / "hung", error);
  while (std::filesystem::exists(path.parent_path() / "hung", error))
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  const int result = fflush_unlocked(stream);
  funlockfile(stream);
  return result;
}
