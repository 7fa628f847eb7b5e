#pragma once

namespace needlework::app {

/** Two channels of equal length. */
struct Stereo {
  float* left;
  float* right;
  int frames;
};

/** What the audio clock drives. */
class Source {
public:
  virtual ~Source() = default;

  struct Clock {
    double sampleRate;
    int inputChannels;
    /** False while a timer stands in for a sound device. */
    bool audible;
  };

  /** Before the first `render` and whenever the clock changes; never during `render`. */
  virtual void prepare(const Clock& clock) = 0;
  /** Audio thread. `output` comes silent. */
  virtual void render(const float* const* inputs, Stereo output) = 0;
};

} // namespace needlework::app
