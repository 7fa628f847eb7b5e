#include "audio/AudioStage.h"

namespace needlework {
namespace {

/** 8× up to 48 kHz, and to at least 352.8 kHz above it. */
int oversamplingFor(uint32_t sampleRate) {
  int factor = 1;
  while (factor < 8 && sampleRate * static_cast<uint32_t>(factor) < 352800)
    factor *= 2;
  return factor;
}

std::string graphsFingerprint() {
  return std::string(graphs::Waveform8x::fingerprint) + graphs::Weighting::fingerprint +
         graphs::QuasiPeak::fingerprint;
}

/** Visits one channel's numbers, but for the frames that wait. */
template <class Visit>
void visitChannel(StrideState& state, size_t channel, Visit visit) {
  for (auto& line : state.lines[channel])
    for (size_t frame = 0; frame < Line::pastFrames; ++frame)
      visit(line.samples[frame]);
  for (auto& cell : state.weightingCells)
    visit(cell[channel]);
  for (auto& cell : state.quasiPeakCells)
    visit(cell[channel]);
  state.totals.forEachOf(channel, visit);
}

/** Stands for an invalid sample that has yet to be counted. */
constexpr float savedInvalidSample = 2 * largestValidSample;

} // namespace

void AudioStage::prepare(const Format& format, const SettingValues& settings) {
  const auto& channels = format.channels;
  const auto placeOf = [&](Role role) {
    return static_cast<size_t>(std::find(channels.begin(), channels.end(), role) - channels.begin());
  };
  state = {};
  sampleRate = static_cast<uint32_t>(std::lround(format.sampleRate));
  std::copy(channels.begin(), channels.end(), roles.begin());
  setup.channelCount = channels.size();
  setup.left = placeOf(Role::L);
  setup.right = placeOf(Role::R);
  setup.hasPair = std::max(setup.left, setup.right) < channels.size();
  setup.oversampling = oversamplingFor(sampleRate);
  speechInput.prepare(sampleRate);
  leftoverThousandths = 0;
  waitingFrames = 0;
  nextTick();
  configure(settings);
}

void AudioStage::configure(const SettingValues& settings) {
  const auto configureAll = [&](auto&... constants) {
    (constants.configure(settings.values.data(), sampleRate), ...);
  };
  configureAll(setup.waveform8x, setup.waveform4x, setup.waveform2x, setup.waveform1x, setup.weighting,
               setup.quasiPeak);
  if (setup.quasiPeakOn && !settings.isOn(Setting::quasiPeak))
    for (auto& cell : state.quasiPeakCells)
      std::fill_n(cell, maxChannels, 0.0);
  setup.quasiPeakOn = settings.isOn(Setting::quasiPeak);

  speechIsHeard = settings.isOn(Setting::dialogue);
  if (!speechIsHeard)
    speechInput.clear();
  speechInput.choose(static_cast<size_t>(settings.values[static_cast<size_t>(Setting::dialogueChannels)]),
                     roles.data(), channelCount());
}

void AudioStage::cutTick() {
  if (waitingFrames > 0)
    measureWaiting();
  tickFrames = measuredFrames;
  leftoverThousandths = 0;
}

int64_t AudioStage::alignTicks(int64_t frame) {
  const int64_t rate = sampleRate, intoSecond = (frame % rate + rate) % rate;
  const int64_t tick = ((intoSecond + 1) * 1000 - 1) / rate, endThousandths = (tick + 1) * rate;
  tickFrames = static_cast<size_t>(endThousandths / 1000 - intoSecond);
  leftoverThousandths = static_cast<uint32_t>(endThousandths % 1000);
  return (frame - intoSecond) / rate * 1000 + tick;
}

void AudioStage::take(Tick& tick) {
  TickTotals& totals = state.totals;
  const double perFrame = 1.0 / static_cast<int>(tickFrames);
  const auto taken = [](double& total) { return std::exchange(total, 0); };
  double highestTruePeak = 0, highestSamplePeak = 0;
  std::fill(std::begin(tick.rolePower), std::end(tick.rolePower), 0.0);
  for (size_t channel = 0; channel < setup.channelCount; ++channel) {
    tick.rectified[channel] = taken(totals.rectified[channel]) * perFrame;
    tick.meanSquare[channel] = taken(totals.square[channel]) * perFrame;
    tick.truePeak[channel] = taken(totals.truePeak[channel]);
    tick.samplePeak[channel] = taken(totals.samplePeak[channel]);
    tick.quasiPeak[channel] = taken(totals.quasiPeak[channel]);
    tick.rolePower[static_cast<size_t>(roles[channel])] += taken(totals.weightedPower[channel]) * perFrame;
    highestTruePeak = std::max(highestTruePeak, tick.truePeak[channel]);
    highestSamplePeak = std::max(highestSamplePeak, tick.samplePeak[channel]);
  }
  tick.channelCount = setup.channelCount;
  tick.highestTruePeak = highestTruePeak;
  tick.highestSamplePeak = highestSamplePeak;
  tick.leftSquare = setup.hasPair ? tick.meanSquare[setup.left] : 0;
  tick.rightSquare = setup.hasPair ? tick.meanSquare[setup.right] : 0;
  tick.product = taken(totals.product) * perFrame;
  if (speechIsHeard)
    speechInput.endTick(tickFrames, leftoverThousandths, tick.heard);
}

void AudioStage::save(ByteWriter& out) {
  out.sized(graphsFingerprint());
  for (const uint64_t count : {uint64_t{leftoverThousandths}, uint64_t{tickFrames}, uint64_t{measuredFrames},
                               uint64_t{waitingFrames}, state.invalidSamples})
    out.count(count);
  for (size_t channel = 0; channel < setup.channelCount; ++channel) {
    visitChannel(state, channel, [&](double value) { out.number(value); });
    for (size_t frame = 0; frame < waitingFrames; ++frame) {
      const float sample = state.lines[channel][0].stride()[frame];
      out.number(std::abs(sample) <= largestValidSample ? sample : savedInvalidSample);
    }
  }
}

void AudioStage::load(ByteReader& in) {
  if (in.text() != graphsFingerprint())
    return;
  leftoverThousandths = static_cast<uint32_t>(in.count(999));
  tickFrames = in.count(sampleRate / 1000 + 1);
  if (tickFrames == 0)
    throw damagedMeasurement();
  measuredFrames = in.count(tickFrames - 1);
  waitingFrames = in.count(std::min(maxStrideFrames, tickFrames - measuredFrames) - 1);
  state.invalidSamples = in.count();
  for (size_t channel = 0; channel < setup.channelCount; ++channel) {
    visitChannel(state, channel, [&](auto& value) {
      using Value = std::remove_reference_t<decltype(value)>;
      value = static_cast<Value>(in.number(std::is_same_v<Value, float> ? 10.0 * largestValidSample : 1e40));
    });
    for (size_t frame = 0; frame < waitingFrames; ++frame)
      state.lines[channel][0].stride()[frame] = static_cast<float>(in.number(savedInvalidSample));
  }
}

} // namespace needlework
