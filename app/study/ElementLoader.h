#pragma once

#include "Places.h"
#include "study/Element.h"

#include <mutex>

namespace needlework::app {

using Elements = std::vector<std::shared_ptr<const Element>>;

/** Loads elements on a thread of its own. A relative path is one of the app's own files. */
class ElementLoader final : private juce::Thread {
public:
  /** Those of `known` that are asked for again, and are usable and unchanged, are kept. */
  ElementLoader(juce::StringArray wanted, Elements known)
      : Thread("Element loader"), paths(std::move(wanted)), earlier(std::move(known)) {
    startThread();
  }

  ~ElementLoader() override {
    signalThreadShouldExit();
    if (const std::lock_guard lock(mutex); decoder)
      decoder->cancel();
    stopThread(-1);
  }

  /** Null until all are loaded. */
  const Elements* result() const { return isThreadRunning() ? nullptr : &loaded; }

private:
  void run() override {
    for (const auto& path : paths) {
      const auto file = shareFolder().getChildFile(path);
      const auto modified = file.getLastModificationTime();
      const auto same = [&](const auto& element) {
        return element->path == path && element->modified == modified && element->problem.isEmpty();
      };
      if (const auto found = std::find_if(earlier.begin(), earlier.end(), same); found != earlier.end())
        loaded.push_back(*found);
      else if (startDecoding(file))
        loaded.push_back(std::make_shared<Element>(loadElement(path, modified, *decoder)));
    }
  }

  bool startDecoding(const juce::File& file) {
    const std::lock_guard lock(mutex);
    if (threadShouldExit())
      return false;
    decoder = createDecoder({file, {}, false}, 0);
    return true;
  }

  const juce::StringArray paths;
  const Elements earlier;
  Elements loaded;
  /** Guards the pointer, so that the destructor cancels the decoder that is in use. */
  std::mutex mutex;
  std::unique_ptr<Decoder> decoder;
};

} // namespace needlework::app
