// Runs the speech network over 16 kHz floats from standard input, and prints its answer at each tick.

#include "nodes/SpeechNetwork.h"

#include <cstdio>
#include <memory>

int main() {
  const auto network = std::make_unique<needlework::SpeechNetwork>();
  float tick[needlework::speech::samplesPerTick];
  while (std::fread(tick, sizeof tick, 1, stdin) == 1)
    std::printf("%.7f\n", network->hear(1, tick));
}
