#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#endif

namespace needlework {

/** On Windows, text that is not UTF-8 gives a name that no file can have, so that using it fails as usual. */
inline std::filesystem::path pathOf(const std::string& utf8) {
  try {
    return std::filesystem::u8path(utf8);
  } catch (const std::exception&) {
    return "<not UTF-8>";
  }
}

/** Empty for a Windows name that is not Unicode. */
inline std::string utf8Of(const std::filesystem::path& path) {
  try {
    return path.u8string();
  } catch (const std::exception&) {
    return {};
  }
}

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

// The handles are not inherited, so that a program which the host starts cannot keep a log open.
#if defined(_WIN32)
inline File openToRead(const std::filesystem::path& path) {
  return File(_wfopen(path.c_str(), L"rbN"));
}
/** Fails, with errno set to EEXIST, if anyone else has the name. */
inline File createNew(const std::filesystem::path& path) {
  // msvcrt's fopen ignores the x of "wx", and would empty the file.
  const int descriptor =
      _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
  return File(descriptor < 0 ? nullptr : _fdopen(descriptor, "wb"));
}
#else
inline File openToRead(const std::filesystem::path& path) {
  return File(std::fopen(path.c_str(), "rbe"));
}
/** Fails, with errno set to EEXIST, if anyone else has the name. */
inline File createNew(const std::filesystem::path& path) {
  return File(std::fopen(path.c_str(), "wbxe"));
}
#endif

} // namespace needlework
