#pragma once

#include <cstdint>
#include <mutex>
#include <random>
#include <set>
#include <utility>

namespace needlework {

/** Tells one instance's logs from all others', over every opening of its project. No two in a process share
 * one. */
class InstanceNumber {
public:
  static constexpr uint32_t lowest = 100'000'000, highest = 999'999'999;
  /** Any value, as a number of nine digits. */
  static constexpr uint32_t from(uint32_t value) { return lowest + value % (highest - lowest + 1); }

  InstanceNumber() {
    std::random_device random;
    while (number == 0)
      take(from(random()));
  }

  ~InstanceNumber() {
    const std::lock_guard lock(inProcess().mutex);
    inProcess().taken.erase(number);
  }

  InstanceNumber(const InstanceNumber&) = delete;
  InstanceNumber& operator=(const InstanceNumber&) = delete;

  uint32_t get() const { return number; }

  /** False if another instance has it, as the original of a copied track does. */
  bool take(uint32_t wanted) {
    const std::lock_guard lock(inProcess().mutex);
    if (inProcess().taken.insert(wanted).second)
      inProcess().taken.erase(std::exchange(number, wanted));
    return number == wanted;
  }

private:
  struct Numbers {
    std::mutex mutex;
    std::set<uint32_t> taken;
  };

  /** Never destroyed, since a host may end its plugins after this library's statics. */
  static Numbers& inProcess() {
    static auto* const numbers = new Numbers;
    return *numbers;
  }

  uint32_t number = 0;
};

} // namespace needlework
