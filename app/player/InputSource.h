#pragma once

#include "Processor.h"
#include "audio/Devices.h"

namespace needlework::app {

/** Meters the device's input, and plays nothing. */
class InputSource final : public Source {
public:
  InputSource(Processor& meter, const Devices& chosen) : processor(meter), devices(chosen) {}

  void prepare(const Clock& clock) override {
    live = clock.audible && clock.inputChannels == static_cast<int>(devices.inputRoles().size());
    if (!live)
      return;
    if (const auto problem = processor.session.prepare({clock.sampleRate, devices.inputRoles()}))
      processor.notices.warn("The input cannot be measured: " + *problem);
  }

  void render(const float* const* inputs, Stereo output) override {
    if (live)
      processor.session.process(inputs, static_cast<size_t>(output.frames));
  }

private:
  Processor& processor;
  const Devices& devices;
  bool live = false;
};

} // namespace needlework::app
