#pragma once

#include "speech/Network.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace needlework::speech {

/**
 * How like the spectrum of 128 ms before each step's spectrum is. A singer holds a pitch and a vowel for
 * longer than that, and a talker seldom does.
 */
class Steadiness {
public:
  /** Cosines of the angle between the two: of the ripple that harmonics make, and of the whole shape. */
  double ofHarmonics = 0, ofShape = 0;
  /** Of the band that carries a voice, from 250 Hz to 3.5 kHz. */
  double power = 0;

  /** `magnitudes` are the spectra of step number `step`, one after another. */
  void take(size_t step, const float* magnitudes) {
    Spectrum now{};
    for (size_t spectrum = 0; spectrum < spectrumCount; ++spectrum)
      for (size_t bin = 0; bin < now.size(); ++bin)
        now[bin] += magnitudes[spectrum * binCount + bin] * magnitudes[spectrum * binCount + bin];
    power = 0;
    for (size_t bin = voiceBand.first; bin < voiceBand.end; ++bin)
      power += now[bin] / spectrumCount;
    for (float& bin : now)
      bin = std::sqrt(bin);

    Spectrum& before = past[step % past.size()];
    ofShape = cosine(now, before, shapeBand);
    ofHarmonics = cosine(ripple(now), ripple(before), harmonicBand);
    before = now;
  }

  template <class Visit>
  void visitState(Visit visit) {
    for (double* value : {&ofHarmonics, &ofShape, &power})
      visit(*value);
    for (Spectrum& spectrum : past)
      for (float& bin : spectrum)
        visit(bin);
  }

private:
  /** Up to 4 kHz, in bins of 62.5 Hz. */
  using Spectrum = std::array<float, 64>;
  struct Band {
    size_t first, end;
  };
  static constexpr Band voiceBand{4, 56}, shapeBand{3, 64}, harmonicBand{4, 33};

  /** The root evens out loud and quiet harmonics, and the second difference takes the shape away. */
  static Spectrum ripple(Spectrum spectrum) {
    for (float& bin : spectrum)
      bin = std::sqrt(std::abs(bin));
    Spectrum result{};
    for (size_t bin = harmonicBand.first; bin < harmonicBand.end; ++bin)
      result[bin] = 2 * spectrum[bin] - spectrum[bin - 1] - spectrum[bin + 1];
    return result;
  }

  static double cosine(const Spectrum& a, const Spectrum& b, Band band) {
    double ab = 0, aa = 0, bb = 0;
    for (size_t bin = band.first; bin < band.end; ++bin) {
      const double x = a[bin], y = b[bin];
      ab += x * y;
      aa += x * x;
      bb += y * y;
    }
    return ab / std::sqrt(aa * bb + 1e-20);
  }

  std::array<Spectrum, 4> past{};
};

} // namespace needlework::speech
