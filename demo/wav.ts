import type { Track } from './track.ts';

const HEADER_BYTES = 44;
const FRAME_BYTES = 4;

/** The track as a 16-bit WAV file. */
export function wavBytes({ left, right, sampleRate }: Track): Buffer {
  const file = Buffer.alloc(HEADER_BYTES + FRAME_BYTES * left.length);
  file.write('RIFF....WAVEfmt ');
  file.writeUInt32LE(file.length - 8, 4);
  file.writeUInt32LE(16, 16); // Size of the format chunk
  file.writeUInt16LE(1, 20); // PCM
  file.writeUInt16LE(2, 22); // Channels
  file.writeUInt32LE(sampleRate, 24);
  file.writeUInt32LE(sampleRate * FRAME_BYTES, 28);
  file.writeUInt16LE(FRAME_BYTES, 32);
  file.writeUInt16LE(16, 34); // Bits
  file.write('data', 36);
  file.writeUInt32LE(file.length - HEADER_BYTES, 40);
  for (const [side, channel] of [left, right].entries())
    for (let frame = 0; frame < channel.length; frame++)
      file.writeInt16LE(
        Math.round(32767 * (channel[frame] ?? 0)),
        HEADER_BYTES + FRAME_BYTES * frame + 2 * side,
      );
  return file;
}
