#pragma once

#include "Format.h"

#include <juce_core/juce_core.h>

#include <memory>

namespace needlework::app {

struct FileChoice {
  juce::File file;
  /** The command's `--layout=…`, `--streams=…`, `--allow-damage` and `--join`, and the further files of a
   * mix. */
  juce::StringArray options;
  /** Starts again at its end, for ever. Only for the app's own files. */
  bool looped = false;
};

/** One pass through a file. Calls may block, so they belong on a thread of their own. */
class Decoder {
public:
  virtual ~Decoder() = default;

  struct Header {
    Format format;
    /** 0 where the file does not say. */
    double seconds = 0;
    /** What had to be assumed, as sentences. */
    juce::StringArray notes;
  };

  /** Empty if the file cannot be read. */
  virtual std::optional<Header> open() = 0;
  /** Gives the next interleaved whole frames; false at the end, and at a change of format. */
  virtual bool read(std::vector<float>& samples) = 0;
  /** Any thread. Makes a blocked call return. */
  virtual void cancel() {}

  /** Why `open` failed or the end came early; empty if all was well. */
  juce::String problem;
  /** Set if `read` stopped at a change. It can go on, in this format. */
  std::optional<Format> nextFormat;
  /** What has had to be assumed since `open`, up to where `read` last stopped. */
  juce::StringArray laterNotes;
};

/** The command's decoder, or where Node.js is missing the built-in one. Does not block. */
std::unique_ptr<Decoder> createDecoder(const FileChoice& choice, double startSeconds);

/** Mono or stereo WAV and AIFF, with no other program. */
std::unique_ptr<Decoder> createBuiltInDecoder(const FileChoice& choice, double startSeconds);

} // namespace needlework::app
