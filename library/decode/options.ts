// Apart from the decoder, since the library's public types must not need Node's.
import type { Layout } from '../layout.ts';

export interface DecodeOptions {
  /** Overrides the file's own. */
  layout?: Layout;
  /** Audio streams to join as channels, counted from 1. Needed when the file has several. */
  streams?: readonly number[];
  /** Gives what can be decoded of a file that has lost audio, and lists the damage. */
  allowDamage?: boolean;
  signal?: AbortSignal;
}
