import type { Alarm } from './alarms.ts';
import type { StoredDay } from './day.ts';
import type { Mark } from './dialogue.ts';
import type { BlockDistribution, Figures, Format, Frame, History, Level, LogStatus } from './readings.ts';
import type { SettingId, Settings } from './settings.ts';
import type { TimelineMessage } from './timeline.ts';

/**
 * How the editor's page meets any host. Each message is one line of ASCII JSON. The host defines
 * `needleworkPost` before the page's scripts run; the page defines `needleworkReceive`, then posts `ready`.
 */
export interface BridgeGlobals {
  needleworkPost(line: string): void;
  needleworkReceive(line: string): void;
}

/** Written by the engine and passed on by the host as they are. Unchanged readings are not sent again. */
export type EngineMessage =
  | ({ type: 'format' } & Format)
  /** One frame for every 10 ms of audio, except that a run of silent frames is cut after its first. */
  | { type: 'frames'; frames: Frame[] }
  /** At most ten a second, and in silence one in five seconds. */
  | ({ type: 'figures' } & Figures)
  /** Points to append. `replace` discards all before them; else only those from their first time on. */
  | ({ type: 'history'; replace: boolean } & History)
  /** At most one a second. */
  | ({ type: 'blocks' } & BlockDistribution)
  /** The measurement's alarms that are new or have changed. `replace` discards all before them. */
  | { type: 'alarms'; replace: boolean; alarms: Alarm[] }
  /** All the user's marks of speech, in order. */
  | { type: 'marks'; marks: Mark[] }
  | ({ type: 'day' } & StoredDay)
  | TimelineMessage
  | ({ type: 'log' } & LogStatus);

export type HostKind = 'plugin' | 'app' | 'dev' | 'monitor';

/** The measurement that came with the last state that the host loaded. */
export interface StoredMeasurement {
  /** True if another was under way, and goes on instead. */
  isOnOffer: boolean;
  seconds: number;
  integrated: Level;
  /** Unix seconds. */
  endedAt: number | null;
}

export type HostMessage =
  | EngineMessage
  /** The answer to `ready`, and sent again when the host loads a state. */
  | {
      type: 'hello';
      host: HostKind;
      version: string;
      /** This page can change nothing. */
      readOnly: boolean;
      settings: Settings;
      documents: Record<string, string>;
    }
  /** Settings that changed, whoever changed them. */
  | { type: 'settings'; values: Partial<Settings> }
  | { type: 'stored'; stored: StoredMeasurement | null }
  | { type: 'notice'; level: 'info' | 'warning'; text: string }
  /** The file of the user's own presets. Its text is empty if there is none, or if there is a problem. */
  | { type: 'presets'; path: string; text: string; problem: string | null }
  /** The page answers `pong`; a page that does not is restarted. */
  | { type: 'ping' };

/** The kinds of field. dsp/bridge/Fields.h reads them. */
export interface FieldTypes {
  text: string;
  number: number;
  flag: boolean;
  /** A whole number from 0. */
  id: number;
  settingIds: SettingId[];
  settings: Partial<Settings>;
}

/** A kind, or the words that it may be. */
export type Field = keyof FieldTypes | readonly string[];

export interface MessageSpec {
  fields?: Record<string, Field>;
  /** From a read-only page, a message is refused aloud unless this says otherwise. */
  fromReadOnly?: 'taken' | 'ignored';
}

/** All that a page can say. Each row becomes a C++ struct, and the bridge builds only if it handles them all. */
export const EDITOR_MESSAGES = {
  ready: { fromReadOnly: 'taken' },
  pong: { fromReadOnly: 'taken' },
  /** Sets between `begin` and `end` are one undo step in the host; any other set is a step by itself. */
  gesture: { fields: { phase: ['begin', 'end'], ids: 'settingIds' }, fromReadOnly: 'ignored' },
  set: { fields: { values: 'settings' } },
  reset: {},
  undoReset: {},
  /** Overrules the speech detector between two times of the history, or of the timeline while that is in use. */
  mark: { fields: { start: 'number', end: 'number', as: ['speech', 'other', 'unmarked'] } },
  /** Files the programme, and begins one of this name. */
  nextProgramme: { fields: { name: 'text' } },
  /** ID 0 is the programme that is running. */
  renameProgramme: { fields: { id: 'id', name: 'text' } },
  removeProgramme: { fields: { id: 'id' } },
  /** Asks the user for a folder of on-air logs, and adds its last day to the list. */
  rebuildProgrammes: {},
  /** Keeps the editor's own text with the project, up to `MAX_DOCUMENTS_BYTES` in all. */
  store: { fields: { name: 'text', text: 'text' }, fromReadOnly: 'ignored' },
  /** Asks the user where to save `text`, up to `MAX_MESSAGE_BYTES`. The outcome is a notice. */
  export: { fields: { fileName: 'text', text: 'text' } },
  chooseLogFolder: {},
  stopLog: {},
  /** Asks the user for an on-air log, and goes on from its end. */
  resumeFromLog: {},
  /** Goes on with the stored measurement that is on offer, as a step that Undo takes back. */
  useStored: {},
  dismissStored: {},
  /** Both are answered by `presets`. */
  listPresets: { fromReadOnly: 'ignored' },
  savePresets: { fields: { text: 'text' } },
  /** Puts the strip in the page's place, where the host has one. */
  fold: {},
  /** The user pressed a key that belongs to the host. */
  hostKey: { fields: { key: ['space'] }, fromReadOnly: 'ignored' },
} as const satisfies Record<string, MessageSpec>;

type Messages = typeof EDITOR_MESSAGES;
type TypeOf<Kind> = Kind extends readonly (infer Word)[] ? Word : FieldTypes[Kind & keyof FieldTypes];
type FieldsOf<Spec> = Spec extends { fields: infer Fields }
  ? { [Name in keyof Fields]: TypeOf<Fields[Name]> }
  : unknown;

export type EditorMessage = {
  [Type in keyof Messages]: { type: Type } & FieldsOf<Messages[Type]>;
}[keyof Messages];

export const MAX_DOCUMENTS_BYTES = 128 * 1024;
export const MAX_MESSAGE_BYTES = 32 * 1024 * 1024;
