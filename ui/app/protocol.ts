// What the app (app/) and its page say to each other beyond dsp/model/protocol.ts.
import type { Role } from '../../dsp/model/channels.ts';
import type { Settings } from '../../dsp/model/settings.ts';
import type { Recording } from '../../study/formats.ts';
import type { MidiEvent } from '../../study/midi.ts';
import type { Step } from '../../study/plan.ts';

export interface PlayerStatus {
  source: 'input' | 'file' | 'demo';
  name: string;
  /** The name of a file that is being opened, if any. */
  opening: string;
  playing: boolean;
  seconds: number;
  /** 0 where the file does not say. */
  totalSeconds: number;
}

/** Whatever is left out is the system's default. The app keeps this in device.json. */
export interface DeviceChoice {
  driver?: string;
  input?: string;
  output?: string;
  /** Channel numbers, from 0. */
  firstInput?: number;
  firstOutput?: number;
  /** The roles of the input's channels. */
  channels?: readonly Role[];
  sampleRate?: number;
}

export interface DeviceStatus {
  choice: DeviceChoice | null;
  drivers: string[];
  inputs: string[];
  outputs: string[];
  sampleRates: number[];
  /** The name of the device that is open, or else a sentence on why none is. */
  open: string;
  problem: string;
}

/** The app keeps this in osc.json. */
export interface OscChoice {
  listens: boolean;
  port: number;
  /** Otherwise it listens on loopback alone. */
  onEveryNetwork: boolean;
  sends: boolean;
  targetHost: string;
  targetPort: number;
}

export interface OscStatus {
  choice: OscChoice | null;
  /** Why some of it does not work; empty if it all does. */
  problem: string;
}

export interface LoadedElement {
  path: string;
  seconds: number;
  loudnessLufs: number;
  maxMomentaryLu: number;
  /** Only the start of the file is used. */
  shortened: boolean;
  /** Why it cannot be used; empty if it can. */
  problem: string;
}

/** Messages that get a reply, and the value of each reply. */
export interface Requests {
  chooseFiles(request: { title: string; many: boolean }): string[];
  /** Null if a later request has taken its place. */
  loadElements(request: { paths: string[] }): LoadedElement[] | null;
  /** Plays elements that are loaded, and replies at the end; with null if it was stopped. */
  playTrial(request: { steps: Step[]; faderDb: number; settings: Partial<Settings> }): Recording | null;
  /** Opens every MIDI input, and names them. */
  listenToMidi(request: object): string[];
  listStudies(request: object): { path: string; studies: { folder: string; files: string[] }[] };
  readStudyFile(request: { folder: string; name: string }): { text?: string; problem?: string };
  /** Replies with why it failed; empty if it did not. */
  writeStudyFile(request: { folder: string; name: string; text: string; replace: boolean }): string;
}

/** All that the page can say, by the part that takes it. Each is a C++ enum, whose switch must be whole. */
export const APP_MESSAGES = {
  Window: ['chooseFiles'],
  Player: ['openFile', 'playDemo', 'meterInput', 'togglePlaying', 'hostKey', 'seek'],
  Devices: ['chooseDevice', 'scanDevices'],
  Remote: ['chooseOsc'],
  Study: [
    'loadElements',
    'enterBooth',
    'leaveBooth',
    'playTrial',
    'stopTrial',
    'fader',
    'listenToMidi',
    'listStudies',
    'readStudyFile',
    'writeStudyFile',
  ],
} as const;

type Taken<Message extends { type: (typeof APP_MESSAGES)[keyof typeof APP_MESSAGES][number] }> = Message;

export type ToApp = Taken<
  | { type: keyof Requests; id: number }
  /** The others are joined to it if all are named as the channels of one mix. */
  | { type: 'openFile'; path: string; others: string[] }
  | { type: 'playDemo' | 'meterInput' | 'togglePlaying' }
  | { type: 'seek'; seconds: number }
  | { type: 'chooseDevice'; choice: DeviceChoice }
  | { type: 'scanDevices' }
  | { type: 'chooseOsc'; choice: OscChoice }
  /** In the booth the player is silent and the output is open. Leaving stops any trial. */
  | { type: 'enterBooth' | 'leaveBooth' | 'stopTrial' }
  | { type: 'fader'; db: number }
>;

export type FromApp =
  | { type: 'reply'; id: number; value: unknown }
  | ({ type: 'player' } & PlayerStatus)
  | ({ type: 'devices' } & DeviceStatus)
  | ({ type: 'osc' } & OscStatus)
  | { type: 'dropped'; paths: string[] }
  | { type: 'trialTime'; seconds: number }
  | { type: 'midi'; events: MidiEvent[] };
