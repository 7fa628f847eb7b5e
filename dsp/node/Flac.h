#pragma once

#include <cstddef>
#include <cstdint>

/**
 * The quick way through a whole FLAC file (RFC 9639), for which running ffmpeg costs three times what the
 * meters do. It stops at anything that it does not expect, and judges nothing: library/decode/flac.ts then
 * turns to ffmpeg.
 */
namespace needlework::flac {

/** `bytes` must be followed by this many more that can be read. */
inline constexpr size_t spareBytes = 8;

struct Stream {
  uint32_t channelCount, bits, blockFrames;
  /** The code for the sample rate that every packet must have. */
  uint32_t rateCode;
  /** The frames before the first packet. */
  uint64_t position;
};

struct Decoded {
  size_t bytes = 0, frames = 0;
};

/** Decodes the packets that are whole, in turn and of a right checksum, as far as `interleaved` has room. */
Decoded decode(const Stream& stream, const uint8_t* bytes, size_t size, float* interleaved,
               size_t roomFrames);

} // namespace needlework::flac
