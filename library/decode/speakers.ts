// The speakers that people's names for channels stand for, and the roles that follow.
import type { Role } from '../../dsp/model/channels.ts';
import { rolesOfSpeakers } from '../../dsp/model/speakers.ts';
import { usualLayout } from '../layout.ts';
import type { Findings } from './findings.ts';
import type { Shape } from './track.ts';

/** Channels that are not speakers, and have no loudness until they are rendered. */
export const AMBISONIC = 'Ambisonics';
export const OBJECTS = 'ADM objects';

/** As workstations and recorders write them, in WAV order. */
const NAMES: Record<string, string> = {
  FL: 'l lf fl left lt frontleft leftfront',
  FR: 'r rf fr right rt frontright rightfront',
  FC: 'c fc centre center frontcentre frontcenter',
  LFE: 'lfe lfe1 sub sw subwoofer',
  BL: 'ls lsur leftsurround surroundleft',
  BR: 'rs rsur rightsurround surroundright',
  BLC: 'lrs lsr lb bl lr rl lbs leftrear rearleft backleft leftrearsurround leftsurroundrear',
  BRC: 'rrs rsr rb br rr rbs rightrear rearright backright rightrearsurround rightsurroundrear',
  FLC: 'lc flc',
  FRC: 'rc frc',
  BC: 's cs bc',
  SL: 'lss sl sideleft leftside leftsidesurround leftsurroundside',
  SR: 'rss sr sideright rightside rightsidesurround rightsurroundside',
  WL: 'lw wl',
  WR: 'rw wr',
  TFL: 'ltf tfl lfh',
  TFR: 'rtf tfr rfh',
  TSL: 'lts ltm tsl',
  TSR: 'rts rtm tsr',
  TBL: 'ltr ltb tbl lrh',
  TBR: 'rtr rtb tbr rrh',
};

export const NAMED_SPEAKERS = Object.keys(NAMES);

const BY_NAME = new Map(
  Object.entries(NAMES).flatMap(([speaker, names]) => names.split(' ').map((name) => [name, speaker])),
);

export const wordsOf = (name: string): string[] => name.toLowerCase().match(/[^\s._()[\]-]+/g) ?? [];

/** From words with spaces between them. */
export function speakerNamed(words: string): string | undefined {
  const joined = words.replaceAll(' ', '');
  // `left surround` is one name, but `b l` is not `bl`.
  return BY_NAME.get(joined.length > 5 ? joined : words);
}

/** Each speaker once; or a surround mix with its stereo mix beside it, as broadcasters deliver them. */
export function areOneMix(speakers: readonly (string | undefined)[]): speakers is string[] {
  const again = speakers
    .filter((speaker, index) => speakers.indexOf(speaker) < index)
    .sort()
    .join();
  return speakers.every(Boolean) && (again === '' || (again === 'FL,FR' && speakers.includes('LFE')));
}

/** Of names such as `Mix Ls v2`, by the words in which they differ. Null unless they are those of one mix. */
export function speakersNamed(names: readonly string[]): string[] | null {
  const lists = names.map(wordsOf);
  // Pro Tools has written Lf for the LFE. Where it means left front, there is an Rf too.
  const lf = lists.some((words) => words.includes('rf')) ? 'lf' : 'lfe';
  for (;;) {
    const speakers = lists.map((words) => speakerNamed(words.join(' ').replace(/^lf$/, lf)));
    if (areOneMix(speakers)) return speakers;
    const shared = [0, -1].find((end) =>
      lists.every((words) => words.length > 1 && words.at(end) === lists[0]?.at(end)),
    );
    if (shared === undefined) return null;
    for (const words of lists) words.splice(shared, 1);
  }
}

const BESIDE_REAR_PAIR: Record<string, string> = { BL: 'SL', BR: 'SR', BLC: 'BL', BRC: 'BR' };

/** Plain surrounds are the side pair where there is a rear pair too. */
const settleRearPair = (speakers: string[]): string[] =>
  speakers.includes('BLC') && !(speakers.includes('BL') && speakers.includes('SL'))
    ? speakers.map((speaker) => BESIDE_REAR_PAIR[speaker] ?? speaker)
    : speakers;

export function rolesOf({ channelCount, speakers }: Shape, findings: Findings): Role[] {
  const scene = speakers.find((speaker) => speaker === AMBISONIC || speaker === OBJECTS);
  if (scene)
    throw new Error(`holds ${scene}, not speaker channels; render it to speakers first, or pass --layout`);
  const advice = 'pass --layout if that is wrong.';
  const isWhole = channelCount > 1 && speakers.length === channelCount;
  // A mask may name only the first channels, as for 5.1 with a stereo pair after it.
  if (isWhole || (speakers.length > 2 && speakers.length < channelCount)) {
    if (!isWhole)
      findings.note(
        `Its layout names ${speakers.length} of its ${channelCount} channels: the rest weigh 1; ${advice}`,
      );
    if (channelCount > 2 && (speakers.includes('DL') || speakers.indexOf('FL') < speakers.lastIndexOf('FL')))
      findings.note(`Its stereo mix is counted with the other channels; ${advice}`);
    const all = Array.from({ length: channelCount }, (_, index) => speakers[index] ?? '');
    return rolesOfSpeakers(settleRearPair(channelCount === 2 && all[0] === 'DL' ? ['FL', 'FR'] : all));
  }
  const roles = usualLayout(channelCount);
  const assumed = roles.includes('X') ? 'equal weights' : roles.join(' ');
  if (channelCount > 2)
    findings.note(`No layout is stated for its ${channelCount} channels: assumed ${assumed}; ${advice}`);
  return roles;
}
