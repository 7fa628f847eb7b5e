#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace needlework {

/** Thrown for stored data that cannot be used. The text is for the user. */
struct BadData : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline BadData damagedMeasurement() {
  return BadData("The saved measurement is damaged or cut short.");
}

/** Writes LEB128 integers and little-endian IEEE doubles. */
class ByteWriter {
public:
  void count(uint64_t value) {
    for (; value >= 0x80; value >>= 7)
      bytes.push_back(static_cast<uint8_t>(value | 0x80));
    bytes.push_back(static_cast<uint8_t>(value));
  }

  /** Zigzag coded, so that small values of either sign are short. */
  void integer(int64_t value) { count((static_cast<uint64_t>(value) << 1) ^ (value < 0 ? ~uint64_t{0} : 0)); }

  void number(double value) {
    uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    for (int shift = 0; shift < 64; shift += 8)
      bytes.push_back(static_cast<uint8_t>(bits >> shift));
  }

  void optionalNumber(std::optional<double> value) {
    count(value ? 1 : 0);
    if (value)
      number(*value);
  }

  /** A length, then the bytes. */
  template <class Container>
  void sized(const Container& data) {
    count(data.size());
    bytes.insert(bytes.end(), data.begin(), data.end());
  }

  std::vector<uint8_t> bytes;
};

/** Reads what ByteWriter wrote. Throws BadData rather than read past the end or give a wild value. */
class ByteReader {
public:
  ByteReader(const uint8_t* bytes, size_t size) : next(bytes), left(size) {}

  /** The version of the format that is being read, once that is known. Parts inherit it. */
  uint64_t version = 0;

  bool atEnd() const { return left == 0; }

  uint64_t count(uint64_t most = uint64_t{1} << 48) {
    uint64_t value = 0;
    for (int shift = 0; shift < 56; shift += 7) {
      const uint8_t byte = *take(1);
      value |= uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80 && value <= most)
        return value;
      if (byte < 0x80)
        break;
    }
    throw damagedMeasurement();
  }

  int64_t integer() {
    const uint64_t coded = count();
    const auto half = static_cast<int64_t>(coded >> 1);
    return (coded & 1) != 0 ? -half - 1 : half;
  }

  double number(double largest = 1e100) {
    const uint8_t* bytes = take(8);
    uint64_t bits = 0;
    for (int index = 0; index < 8; ++index)
      bits |= uint64_t{bytes[index]} << (8 * index);
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    if (!(std::abs(value) <= largest))
      throw damagedMeasurement();
    return value;
  }

  std::optional<double> optionalNumber(double largest = 1e100) {
    return count(1) == 1 ? std::optional(number(largest)) : std::nullopt;
  }

  ByteReader sized() {
    const auto size = static_cast<size_t>(count());
    ByteReader part(take(size), size);
    part.version = version;
    return part;
  }

  std::string text() {
    const ByteReader part = sized();
    return {part.next, part.next + part.left};
  }

private:
  const uint8_t* take(size_t size) {
    if (size > left)
      throw damagedMeasurement();
    left -= size;
    next += size;
    return next - size;
  }

  const uint8_t* next;
  size_t left;
};

} // namespace needlework
