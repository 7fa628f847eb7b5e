#pragma once

#include "Session.h"
#include "audio/Resampler.h"
#include "player/Decoder.h"

#include <atomic>

namespace needlework::app {

/**
 * Plays a file from one position on. The meter gets the file's own samples; only what goes to the
 * device is mixed down and resampled. Opening and decoding happen on a thread of its own.
 */
class FileSource final : public Source, private juce::Thread {
public:
  enum class State { opening, failed, ready, changing, decoded };

  FileSource(Session& meter, FileChoice chosen, double fromSeconds);
  ~FileSource() override;

  const FileChoice choice;
  const juce::Time modified = choice.file.getLastModificationTime();
  std::atomic<bool> playing{false};

  State state() const { return progress; }
  /** From `ready` on. */
  const Decoder::Header& header() const { return opened; }
  double positionSeconds() const;
  /** True once all that could be decoded has been played. */
  bool hasEnded() const { return progress == State::decoded && queue.getNumReady() == 0; }
  /** True once all before a change of rate or layout has been played. */
  bool awaitsChange() const { return progress == State::changing && queue.getNumReady() == 0; }
  /** Goes on in the next format. Only while the clock does not drive this. */
  void change();
  /** Once `changing` or `decoded`. */
  const juce::StringArray& laterNotes() const { return decoder->laterNotes; }
  /** Once `failed` or `decoded`. */
  const juce::String& problem() const { return decoder->problem; }

  void prepare(const Clock& clock) override;
  void render(const float* const* inputs, Stereo output) override;

private:
  static constexpr int sliceFrames = 1024;

  void run() override;
  void makeQueue();
  void enqueue(const std::vector<float>& samples);
  void play(Stereo output);
  void playSlice(const float* interleaved, Stereo output);

  Session& session;
  /** Where `framesPlayed` counts from. */
  double startSeconds;
  const std::unique_ptr<Decoder> decoder;
  Decoder::Header opened;
  std::atomic<State> progress{State::opening};

  /** Counts frames of `ring`. */
  juce::AbstractFifo queue{1};
  std::vector<float> ring;
  std::atomic<juce::int64> framesPlayed{0};

  std::optional<Resampler> resampler;
  std::array<std::array<float, sliceFrames>, maxChannels> planar{};
};

} // namespace needlework::app
