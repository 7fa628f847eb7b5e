#pragma once

#include "Format.h"

#include <functional>
#include <string>

namespace needlework {

/** What a page needs that only its host can do. Called on the Bridge's thread. Paths are UTF-8. */
class Host {
public:
  /** A dialog may answer at once, later, or if it is cancelled never. */
  using Chosen = std::function<void(const std::string& path)>;
  using Saved = std::function<void(const std::string& path, const Problem& problem)>;

  /** The changes within a gesture are one undo step. */
  virtual void markGesture(Setting setting, bool begun) = 0;
  virtual void change(Setting setting, double value) = 0;
  virtual void pressSpace() = 0;

  /** The user's own, shared by all projects. It need not exist yet. */
  virtual std::string settingsFolder() = 0;
  virtual std::string defaultFolder() = 0;
  virtual void chooseFolder(const std::string& title, const std::string& proposed, Chosen chosen) = 0;
  /** `proposed` is a file, or else the folder to look in. */
  virtual void chooseFile(const std::string& title, const std::string& proposed, Chosen chosen) = 0;
  virtual void saveAs(const std::string& proposedName, const std::string& text, Saved saved) = 0;

protected:
  ~Host() = default;
};

} // namespace needlework
