import { AMBISONIC, OBJECTS, speakersNamed } from './speakers.ts';

/** The common definitions of ITU-R BS.2094, by the last digits of their IDs. Any other has no position here. */
const ADM_SPEAKERS: Record<number, string> = {
  ...{ 1: 'FL', 2: 'FR', 3: 'FC', 4: 'LFE', 5: 'SL', 6: 'SR', 10: 'SL', 11: 'SR' },
  ...{ 13: 'TFL', 15: 'TFR', 16: 'TBL', 18: 'TBR', 24: 'WL', 25: 'WR', 28: 'BLC', 29: 'BRC' },
  ...{ 30: 'TBL', 31: 'TBR', 32: 'LFE', 33: 'LFE2', 34: 'TFL', 35: 'TFR' },
};
const ADM_SCENES: Record<string, string> = { '0003': OBJECTS, '0004': AMBISONIC };
const FIRST_CUSTOM_ID = 0x1000;
const CHNA_ENTRY_BYTES = 40;

/** The `chna` chunk of ITU-R BS.2088 gives each track the ID of its format. */
export function admSpeakers(chna: Buffer, channelCount: number): string[] | null {
  const speakers = Array<string | undefined>(channelCount).fill(undefined);
  for (let at = 4; at + CHNA_ENTRY_BYTES <= chna.length; at += CHNA_ENTRY_BYTES) {
    const [, type = '', digits = ''] =
      /^A[TC]_(\w{4})(\w{4})/.exec(chna.toString('latin1', at + 14, at + 28)) ?? [];
    const [track, id] = [chna.readUInt16LE(at), Number.parseInt(digits, 16)];
    const scene = ADM_SCENES[type];
    if (scene) return [scene];
    if (type === '0001' && id < FIRST_CUSTOM_ID && track >= 1 && track <= channelCount)
      speakers[track - 1] ??= ADM_SPEAKERS[id] ?? '';
  }
  return speakers.every((speaker) => speaker !== undefined) ? speakers : null;
}

/** Field recorders name tracks after people too, so the names count only if each is a different speaker's. */
export function ixmlSpeakers(ixml: Buffer, channelCount: number): string[] | null {
  const tracks = ixml
    .toString()
    .split(/<TRACK[\s>]/)
    .slice(1);
  const field = (track: string, name: string): string =>
    track.split(`<${name}>`)[1]?.split('<')[0]?.trim() ?? '';
  const inOrder = Array.from({ length: Math.min(channelCount, tracks.length) }, (_, index) =>
    tracks.find((track, place) => Number(field(track, 'INTERLEAVE_INDEX') || place + 1) === index + 1),
  );
  if (inOrder.length < channelCount) return null;
  for (const name of ['FUNCTION', 'NAME']) {
    const names = inOrder.map((track = '') => field(track, name));
    if (/^(W,(X,Y,Z|Y,Z,X)|ACN0,|FLU,FRD,BLD,BRU)/i.test(names.join().replace(/-(FuMa|SN3D)| /gi, '')))
      return [AMBISONIC];
    const speakers = speakersNamed(names);
    if (speakers) return speakers;
  }
  return null;
}
