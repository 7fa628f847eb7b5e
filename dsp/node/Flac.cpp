#include "Flac.h"

#include <algorithm>
#include <array>
#include <vector>

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace needlework::flac {
namespace {

constexpr uint32_t maxBits = 24, maxOrder = 32, maxChannelCount = 8;

/** Of a word that is not 0. */
uint32_t leadingZeros(uint64_t word) {
#ifdef _MSC_VER
  unsigned long highest = 0;
  _BitScanReverse64(&highest, word);
  return 63 - highest;
#else
  return static_cast<uint32_t>(__builtin_clzll(word));
#endif
}

/** Past the end it gives bits of no meaning, and `hasOverrun` says so. */
struct BitReader {
  const uint8_t* bytes;
  size_t size;
  size_t position = 0;

  bool hasOverrun() const { return position > 8 * size; }

  /** At least the first 57 bits are good. */
  uint64_t peek() const {
    const uint8_t* at = bytes + std::min(position / 8, size);
    const auto byte = [at](int index) { return uint64_t{at[index]} << (56 - 8 * index); };
    return (byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7)) << (position % 8);
  }

  /** Up to 32. */
  uint32_t take(uint32_t count) {
    const auto value = static_cast<uint32_t>(peek() >> 1 >> (63 - count));
    position += count;
    return value;
  }

  int32_t takeSigned(uint32_t count) {
    const int64_t sign = (int64_t{1} << count) / 2;
    return static_cast<int32_t>((take(count) ^ sign) - sign);
  }

  uint32_t takeUnary() {
    uint32_t zeros = 0;
    while (take(1) == 0 && !hasOverrun())
      ++zeros;
    return zeros;
  }

  int32_t takeRice(uint32_t lowBits) {
    const uint64_t word = peek();
    const uint32_t zeros = leadingZeros(word | 1);
    uint32_t folded = 0;
    if (zeros + lowBits < 57) {
      folded = (zeros << lowBits) + static_cast<uint32_t>(word << zeros << 1 >> 1 >> (63 - lowBits));
      position += zeros + 1 + lowBits;
    } else {
      folded = takeUnary() << lowBits;
      folded += take(lowBits);
    }
    return static_cast<int32_t>((folded >> 1) ^ (0U - (folded & 1)));
  }
};

/** The polynomial is x^16 + x^15 + x^2 + 1. Eight tables take eight bytes at a step. */
uint16_t crc16(const uint8_t* bytes, size_t size) {
  static const auto tables = [] {
    std::array<std::array<uint16_t, 256>, 8> made{};
    for (uint32_t byte = 0; byte < 256; ++byte) {
      uint32_t crc = byte << 8;
      for (auto& table : made) {
        for (int bit = 0; bit < 8; ++bit)
          crc = (crc << 1) ^ ((crc & 0x8000) != 0 ? 0x8005 : 0);
        table[byte] = static_cast<uint16_t>(crc);
      }
    }
    return made;
  }();
  uint32_t crc = 0;
  for (; size >= 8; size -= 8, bytes += 8) {
    uint32_t next = tables[7][bytes[0] ^ (crc >> 8)] ^ tables[6][bytes[1] ^ (crc & 0xff)];
    for (size_t index = 2; index < 8; ++index)
      next ^= tables[7 - index][bytes[index]];
    crc = next;
  }
  for (; size > 0; --size)
    crc = ((crc << 8) & 0xffff) ^ tables[0][*bytes++ ^ (crc >> 8)];
  return static_cast<uint16_t>(crc);
}

struct Predictor {
  uint32_t order = 0, shift = 0;
  std::array<int64_t, maxOrder> weights{};
};

/** `taps` is the order rounded up, so that the sum unrolls. There is room for that many samples before the
 * first. */
template <int taps>
bool readResidual(BitReader& from, const Predictor& predictor, int32_t* samples, uint32_t frames) {
  BitReader in = from;
  const uint32_t method = in.take(2), partitions = 1U << in.take(4), length = frames / partitions;
  if (method > 1 || length * partitions != frames || length < predictor.order)
    return false;
  const auto restore = [&predictor](int32_t* sample, int32_t residual) {
    int64_t sum = 0;
    for (int tap = taps; tap > 0; --tap)
      sum += predictor.weights[static_cast<size_t>(tap - 1)] * sample[-tap];
    *sample = static_cast<int32_t>((sum >> predictor.shift) + residual);
  };
  int32_t* next = samples + predictor.order;
  for (const int32_t* end = samples; end != samples + frames && !in.hasOverrun();) {
    end += length;
    const uint32_t lowBits = in.take(4 + method);
    if (lowBits == (16U << method) - 1)
      for (const uint32_t bits = in.take(5); next != end; ++next)
        restore(next, in.takeSigned(bits));
    for (; next != end; ++next)
      restore(next, in.takeRice(lowBits));
  }
  from = in;
  return true;
}

bool readPredicted(BitReader& in, uint32_t kind, uint32_t bits, int32_t* samples, uint32_t frames) {
  constexpr std::array<std::array<int64_t, 4>, 5> fixedWeights{
      {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}}};
  const bool isFixed = kind < 32;
  Predictor predictor;
  predictor.order = isFixed ? kind - 8 : kind - 31;
  if ((isFixed && predictor.order >= fixedWeights.size()) || predictor.order > frames)
    return false;
  std::generate_n(samples, predictor.order, [&] { return in.takeSigned(bits); });
  if (isFixed) {
    std::copy_n(fixedWeights[predictor.order].begin(), predictor.order, predictor.weights.begin());
  } else {
    const uint32_t precision = in.take(4) + 1;
    predictor.shift = in.take(5);
    if (precision > 15 || predictor.shift > 15)
      return false;
    std::generate_n(predictor.weights.begin(), predictor.order, [&] { return in.takeSigned(precision); });
  }
  const auto read = predictor.order <= 4    ? readResidual<4>
                    : predictor.order <= 8  ? readResidual<8>
                    : predictor.order <= 12 ? readResidual<12>
                                            : readResidual<maxOrder>;
  return read(in, predictor, samples, frames);
}

bool readSubframe(BitReader& in, uint32_t bits, int32_t* samples, uint32_t frames) {
  const uint32_t kind = in.take(7);
  const uint32_t wasted = in.take(1) != 0 ? in.takeUnary() + 1 : 0;
  if (kind >= 64 || wasted >= bits)
    return false;
  if (kind == 0)
    std::fill_n(samples, frames, in.takeSigned(bits - wasted));
  else if (kind == 1)
    std::generate_n(samples, frames, [&] { return in.takeSigned(bits - wasted); });
  else if (!readPredicted(in, kind, bits - wasted, samples, frames))
    return false;
  for (uint32_t frame = 0; wasted > 0 && frame < frames; ++frame)
    samples[frame] = static_cast<int32_t>(static_cast<uint32_t>(samples[frame]) << wasted);
  return true;
}

enum Coupling : uint8_t { leftAndSide = 8, sideAndRight, midAndSide };

struct Header {
  uint32_t frames = 0, coupling = 0;
};

/** No frames unless it is that of the stream's packet at `position`. */
Header readHeader(BitReader& in, const Stream& stream, uint64_t position) {
  constexpr std::array<uint32_t, 8> bitsByCode{0, 8, 12, 0, 16, 20, 24, 32};
  const uint32_t sync = in.take(15), countsFrames = in.take(1), sizeCode = in.take(4), rateCode = in.take(4);
  const uint32_t coupling = in.take(4), bitsCode = in.take(3), reserved = in.take(1);
  // The packet's number is coded as UTF-8 codes a character.
  const uint32_t ones = std::min(7U, leadingZeros(~in.peek() | 1));
  uint64_t number = in.take(8) & (0x7fU >> ones);
  for (uint32_t byte = 1; byte < ones; ++byte)
    number = number << 6 | (in.take(8) & 0x3f);
  const uint32_t frames = sizeCode >= 8   ? 1U << sizeCode
                          : sizeCode >= 6 ? in.take(8 * (sizeCode - 5)) + 1
                          : sizeCode >= 2 ? 144U << sizeCode
                                          : 192 * sizeCode;
  // Any rate that is spelt out, and the header's own checksum, which the packet's covers.
  in.position += (rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0) + 8;
  const bool isExpected =
      sync == 0x7ffc && reserved == 0 && rateCode == stream.rateCode && coupling <= midAndSide &&
      (coupling < leftAndSide ? coupling + 1 : 2) == stream.channelCount &&
      (bitsCode == 0 || bitsByCode[bitsCode] == stream.bits) && frames <= stream.blockFrames &&
      number * (countsFrames != 0 ? 1 : stream.blockFrames) == position;
  return {isExpected ? frames : 0, coupling};
}

void uncouple(uint32_t coupling, int32_t* first, int32_t* second, uint32_t frames) {
  for (uint32_t frame = 0; frame < frames; ++frame) {
    const int64_t side = coupling == sideAndRight ? first[frame] : second[frame];
    const int64_t right = coupling == sideAndRight  ? second[frame]
                          : coupling == leftAndSide ? first[frame] - side
                                                    : first[frame] - (side >> 1);
    first[frame] = static_cast<int32_t>(right + side);
    second[frame] = static_cast<int32_t>(right);
  }
}

} // namespace

Decoded decode(const Stream& stream, const uint8_t* bytes, size_t size, float* interleaved,
               size_t roomFrames) {
  const size_t width = stream.channelCount, stride = size_t{maxOrder} + stream.blockFrames;
  Decoded done;
  if (stream.bits == 0 || stream.bits > maxBits || width > maxChannelCount || stream.blockFrames > UINT16_MAX)
    return done;
  const float scale = 1.0F / static_cast<float>(1U << (stream.bits - 1));
  std::vector<int32_t> planes(width * stride);
  const auto plane = [&](size_t channel) { return planes.data() + channel * stride + maxOrder; };

  for (;;) {
    BitReader in{bytes + done.bytes, size - done.bytes};
    const auto [frames, coupling] = readHeader(in, stream, stream.position + done.frames);
    if (frames == 0 || frames > roomFrames - done.frames)
      return done;
    for (size_t channel = 0; channel < width; ++channel) {
      const bool isSide = coupling >= leftAndSide && channel == (coupling == sideAndRight ? 0 : 1);
      if (!readSubframe(in, stream.bits + (isSide ? 1 : 0), plane(channel), frames))
        return done;
    }
    const size_t length = (in.position + 7) / 8 + sizeof(uint16_t);
    if (length > in.size || crc16(in.bytes, length) != 0)
      return done;

    if (coupling >= leftAndSide)
      uncouple(coupling, plane(0), plane(1), frames);
    for (size_t channel = 0; channel < width; ++channel) {
      const int32_t* from = plane(channel);
      for (size_t frame = 0; frame < frames; ++frame)
        interleaved[(done.frames + frame) * width + channel] = static_cast<float>(from[frame]) * scale;
    }
    done.bytes += length;
    done.frames += frames;
  }
}

} // namespace needlework::flac
