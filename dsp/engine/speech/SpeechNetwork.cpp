#include "nodes/SpeechNetwork.h"

#include "audio/Strides.h"

namespace needlework {
namespace {

constexpr size_t ticksPerNetworkStep = speech::stepSamples / speech::samplesPerTick;
constexpr size_t stepsRemembered = 156;
/** Far above levelled audio, and low enough that no sum in the network can overflow. */
constexpr double largestLevelledSample = 1000;
static_assert(speech::stageCount <= ticksPerNetworkStep);

} // namespace

double SpeechNetwork::hear(double gain, const float* tick) {
  std::copy_n(tick, speech::samplesPerTick,
              heard + speech::contextSamples + ticks % ticksPerNetworkStep * speech::samplesPerTick);
  const size_t stage = ++ticks % ticksPerNetworkStep;
  if (stage == 0)
    beginStep(gain);
  if (stagesDone() == stage + 1)
    kernel(network, stage);
  if (stagesDone() == stage + 1 && stage == speech::stageCount - 1)
    steadiness.take(ticks / ticksPerNetworkStep, network.magnitudes + speech::binCount);
  return *std::min_element(std::begin(network.logits), std::end(network.logits));
}

void SpeechNetwork::clear() {
  if (ticks == 0)
    return;
  ticks = 0;
  visitState([](auto& value) { value = 0; });
}

void SpeechNetwork::save(ByteWriter& out) {
  out.count(ticks);
  if (ticks > 0)
    visitState([&](double value) { out.number(value); });
}

void SpeechNetwork::load(ByteReader& in) {
  clear();
  ticks = in.count();
  if (ticks > 0)
    visitState([&](auto& value) {
      value = static_cast<std::remove_reference_t<decltype(value)>>(in.number(1e3 * largestValidSample));
    });
  for (float& sample : network.samples)
    if (std::abs(sample) > largestLevelledSample)
      throw damagedMeasurement();
  for (size_t stage = 0; stage < stagesDone() % speech::stageCount; ++stage)
    kernel(network, stage);
}

speech::NetworkKernel SpeechNetwork::chosenKernel() {
  return chosenInstructionSet().networkKernel;
}

template <class Visit>
void SpeechNetwork::visitState(Visit visit) {
  const auto visitAll = [&](auto&... arrays) {
    (std::for_each(std::begin(arrays), std::end(arrays), visit), ...);
  };
  visitAll(heard, network.samples, network.hidden, network.cells, network.logits);
  steadiness.visitState(visit);
}

void SpeechNetwork::beginStep(double gain) {
  float* end = std::transform(std::begin(heard), std::end(heard), network.samples, [gain](float sample) {
    return static_cast<float>(std::clamp(gain * sample, -largestLevelledSample, largestLevelledSample));
  });
  std::reverse_copy(end - 1 - speech::contextSamples, end - 1, end);
  std::copy_n(heard + speech::stepSamples, speech::contextSamples, heard);

  const size_t step = ticks / ticksPerNetworkStep - 1;
  for (size_t memory = 0; memory < speech::memoryCount; ++memory)
    if (step % stepsRemembered == memory * stepsRemembered / speech::memoryCount)
      for (float* values : {network.hidden, network.cells})
        std::fill_n(values + memory * speech::cellCount, speech::cellCount, 0.0F);
}

/** Of the latest step, with the stage of the latest tick. */
size_t SpeechNetwork::stagesDone() const {
  return ticks < ticksPerNetworkStep ? 0
                                     : std::min<size_t>(ticks % ticksPerNetworkStep + 1, speech::stageCount);
}

} // namespace needlework
