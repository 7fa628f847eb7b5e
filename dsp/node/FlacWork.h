#pragma once

#include "Flac.h"

#include <napi.h>

namespace needlework {

/** One call of `flac::decode` on Node's thread pool, beside the measuring. Once queued, it deletes itself. */
class FlacWork final : public Napi::AsyncWorker {
public:
  FlacWork(const flac::Stream& described, Napi::Uint8Array packets, Napi::Float32Array room)
      : AsyncWorker(packets.Env()), stream(described), bytes(packets.Data()), size(packets.ElementLength()),
        samples(room.Data()), sampleCount(room.ElementLength()), keptPackets(Napi::Persistent(packets)),
        keptRoom(Napi::Persistent(room)) {}

  const Napi::Promise::Deferred done{Env()};

private:
  void Execute() override {
    if (stream.channelCount > 0 && size > flac::spareBytes)
      decoded =
          flac::decode(stream, bytes, size - flac::spareBytes, samples, sampleCount / stream.channelCount);
  }

  void OnOK() override {
    auto result = Napi::Object::New(Env());
    result.Set("bytes", decoded.bytes);
    result.Set("frames", decoded.frames);
    done.Resolve(result);
  }

  void OnError(const Napi::Error& error) override { done.Reject(error.Value()); }

  const flac::Stream stream;
  const uint8_t* const bytes;
  const size_t size;
  float* const samples;
  const size_t sampleCount;
  /** These keep both from the garbage collector. */
  const Napi::Reference<Napi::Uint8Array> keptPackets;
  const Napi::Reference<Napi::Float32Array> keptRoom;
  flac::Decoded decoded;
};

} // namespace needlework
