#pragma once

#include <cstdint>
#include <random>

namespace needlework {

/**
 * One life of an instance, from when it is made or opens a state. Each has a number of its own, since a
 * template or a copied track hands one state to many instances.
 */
struct Opening {
  static constexpr uint32_t lowest = 100'000'000, highest = 999'999'999;
  /** Any value, as a number of nine digits. */
  static constexpr uint32_t nineDigits(uint32_t value) { return lowest + value % (highest - lowest + 1); }

  uint32_t number = nineDigits(std::random_device()());
  /** The opening that saved the state which this one began from, and that state's fingerprint. */
  uint32_t savedBy = number, origin = number;
};

} // namespace needlework
