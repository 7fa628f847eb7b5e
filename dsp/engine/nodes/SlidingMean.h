#pragma once

#include "Bytes.h"
#include "nodes/Operations.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace needlework {

/**
 * The mean of the last `length` inputs, with silence before the first.
 *
 * Nothing is ever subtracted, so no error builds up and a spike leaves no trace once it is out of the window.
 * A finished block of inputs is replaced by its sums to the block's end. The window is then the open block,
 * some whole blocks, and one such sum; any length can be read at any step.
 */
template <size_t capacity>
class SlidingMean {
public:
  /** `length` is clamped to 1…capacity. */
  NEEDLEWORK_INLINE double step(double length, double x) {
    const auto window =
        static_cast<uint64_t>(static_cast<int64_t>(length > 1 ? std::min<double>(length, capacity) : 1));
    at(count++) = x;
    openSum += x;
    if (count % blockSize == 0)
      closeBlock();
    // Inlined with a fixed length, this has no division left.
    return sumFrom(count - std::min(window, count)) * (1 / static_cast<double>(static_cast<int64_t>(window)));
  }

  /** Takes no time: what is left in the ring is never read. */
  void clear() {
    count = cachedFirst = cachedEnd = 0;
    openSum = cachedSum = 0;
  }

  void save(ByteWriter& out) const {
    out.count(count);
    out.number(openSum);
    for (uint64_t index = oldestNeeded(); index < count; ++index)
      out.number(ring[index % ringSize]);
  }

  void load(ByteReader& in) {
    clear();
    count = in.count();
    openSum = in.number();
    for (uint64_t index = oldestNeeded(); index < count; ++index)
      at(index) = in.number();
  }

private:
  static constexpr size_t blockSize = capacity > 1024 ? 64 : 16;
  static constexpr size_t ringSize = [] {
    size_t size = blockSize;
    while (size < capacity + blockSize)
      size *= 2;
    return size;
  }();

  double& at(uint64_t index) { return ring[index % ringSize]; }
  uint64_t oldestNeeded() const { return count - std::min<uint64_t>(count, capacity + blockSize); }

  void closeBlock() {
    double* block = &at(count - blockSize);
    double sum = 0;
    for (size_t index = blockSize; index-- > 0;)
      block[index] = sum += block[index];
    openSum = 0;
  }

  NEEDLEWORK_INLINE double sumFrom(uint64_t start) {
    const uint64_t openBlock = count / blockSize;
    if (start / blockSize < openBlock)
      return at(start) + wholeBlocks(start / blockSize + 1, openBlock) + openSum;
    double sum = 0;
    for (uint64_t index = start; index < count; ++index)
      sum += at(index);
    return sum;
  }

  NEEDLEWORK_INLINE double wholeBlocks(uint64_t first, uint64_t end) {
    if (first != cachedFirst || end < cachedEnd) {
      cachedFirst = cachedEnd = first;
      cachedSum = 0;
    }
    double sum = cachedSum;
    for (uint64_t block = cachedEnd; block < end; ++block)
      sum += at(block * blockSize);
    cachedEnd = end;
    return cachedSum = sum;
  }

  uint64_t count = 0, cachedFirst = 0, cachedEnd = 0;
  double openSum = 0, cachedSum = 0;
  std::array<double, ringSize> ring{};
};

} // namespace needlework
