import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { until } from './desktop.ts';
import { processesWithHome } from './processes.ts';

const inProject = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** Both can be pointed at another build, such as one against JUCE 8. */
export const DIST = process.env.NEEDLEWORK_TEST_DIST ?? inProject('dist');
export const BUILD = inProject('build/plugin');
export const PROGRAM = join(BUILD, 'host/needlework-test-host');
export const BUNDLE = join(DIST, 'Needlework.vst3');

/** A name that is no display's. With none at all, JUCE connects to :0, whoever owns it. */
export const NO_DISPLAY = { DISPLAY: 'none' };

/** VST3 speaker arrangements, from the SDK's vstspeaker.h. */
export const ARRANGEMENTS = {
  mono: 1 << 19,
  stereo: 0x3,
  '5.0': 0x37,
  '5.1': 0x3f,
  '7.1': 0x63f,
  '7.1.4': 0x2d63f,
  ambisonic: 0xf00000,
};

export interface Setup {
  sampleRate?: number;
  /** A name, or the bits of any arrangement. */
  layout?: keyof typeof ARRANGEMENTS | bigint;
  announcedFrames?: number;
  bits?: 32 | 64;
  offline?: boolean;
}

export interface Parameter {
  id: number;
  name: string;
  unit: string;
  steps: number;
  flags: number;
  readOnly: boolean;
  initial: number;
  position: number;
  text: string;
}

export interface HostWindow {
  id: number;
  width: number;
  height: number;
  spacePresses: number;
}

type Channels = Float32Array[] | Float64Array[];

export const bytesOf = (channels: Channels): Buffer =>
  Buffer.concat(
    channels.map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength)),
  );

/** tests/host/test-host.cpp with the built VST3 loaded, and a home folder of its own. */
export class Host {
  readonly home = mkdtempSync(join(tmpdir(), 'needlework-host-'));
  readonly process: ChildProcess;
  readonly #answers: AsyncIterator<string>;
  #output = '';
  #created = 0;

  constructor({
    program = PROGRAM,
    bundle = BUNDLE,
    env = {},
  }: { program?: string; bundle?: string; env?: NodeJS.ProcessEnv } = {}) {
    this.process = spawn(program, [bundle], {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      // With no zenity or kdialog on the path, file dialogs are the same on every machine.
      env: { PATH: this.home, HOME: this.home, NO_AT_BRIDGE: '1', ...NO_DISPLAY, ...env },
    });
    for (const stream of [this.process.stdout, this.process.stderr])
      stream?.on('data', (text) => {
        this.#output += text;
      });
    this.process.stdin?.on('error', () => {}); // A host that has died is reported by `ask`.
    this.#answers = createInterface(this.process.stdio[3] as Readable)[Symbol.asyncIterator]();
  }

  /** What the host and the plugin have printed. */
  get output(): string {
    return this.#output;
  }

  async ask<Answer>(...words: (string | number | boolean)[]): Promise<Answer> {
    this.process.stdin?.write(`${words.join('\t')}\n`);
    const { done, value } = await this.#answers.next();
    if (done) throw new Error(`The host died during "${words.join(' ')}": ${this.#output}`);
    return JSON.parse(value);
  }

  /** A new instance, active. */
  async create(setup: Setup = {}): Promise<Plugin> {
    const plugin = new Plugin(this, this.#created++);
    await plugin.ask('create');
    await plugin.prepare(setup);
    return plugin;
  }

  /** Throws if the host does not end cleanly. */
  async quit(): Promise<void> {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      this.process.stdin?.end();
      await once(this.process, 'exit');
    }
    await until("the host's helpers to end", () => processesWithHome(this.home).length === 0);
    rmSync(this.home, { recursive: true, force: true });
    const { exitCode, signalCode, killed } = this.process;
    if (exitCode !== 0 && !killed)
      throw new Error(`The host ended with ${exitCode ?? signalCode}: ${this.#output}`);
  }
}

export class Plugin {
  readonly #file: string;

  constructor(
    readonly host: Host,
    readonly number: number,
  ) {
    this.#file = join(host.home, `.exchange-${number}`);
  }

  ask<Answer>(command: string, ...words: (string | number | boolean)[]): Promise<Answer> {
    return this.host.ask(command, this.number, ...words);
  }

  /** Deactivates and activates again. False if the layout is refused. */
  prepare(setup: Setup = {}): Promise<boolean> {
    const {
      sampleRate = 48000,
      layout = 'stereo',
      announcedFrames = 512,
      bits = 32,
      offline = false,
    } = setup;
    const arrangement = typeof layout === 'bigint' ? `${layout}` : ARRANGEMENTS[layout];
    return this.ask('prepare', sampleRate, arrangement, announcedFrames, bits, offline);
  }

  /** As fast as it can, cycling through the block sizes. */
  async process(channels: Channels, { blocks = [512], inPlace = true } = {}) {
    writeFileSync(this.#file, bytesOf(channels));
    const allocations = await this.ask<number>('process', this.#file, blocks.join(), inPlace);
    return { output: readFileSync(this.#file), allocations };
  }

  /** In real time and in a loop, until `stop`. */
  async play(channels: Channels): Promise<void> {
    writeFileSync(this.#file, bytesOf(channels));
    await this.ask('play', this.#file);
  }

  stop = (): Promise<void> => this.ask('stop');
  transport = (rolling: boolean, frame = 0): Promise<void> => this.ask('transport', rolling, frame);
  /** As a host stops and starts that only calls `setProcessing`. */
  restartProcessing = (): Promise<void> => this.ask('restartProcessing');
  /** How often the plugin has told the host that the project has changed. */
  dirtyMarks = (): Promise<number> => this.ask('dirtyMarks');
  parameters = (): Promise<Parameter[]> => this.ask('parameters');

  async parameter(name: string): Promise<Parameter> {
    const found = (await this.parameters()).find((parameter) => parameter.name === name);
    if (!found) throw new Error(`No parameter is named ${name}`);
    return found;
  }

  /** The read-only parameters, in their units. */
  async readings() {
    const parameters = await this.parameters();
    const level = (wanted: string) =>
      -70 + 90 * (parameters.find(({ name }) => name === wanted)?.position ?? Number.NaN);
    return {
      momentary: level('Momentary'),
      shortTerm: level('Short-term'),
      integrated: level('Integrated'),
      truePeak: level('True peak'),
    };
  }

  /** As typed into the host's own control. No audio need flow. */
  async type(name: string, text: string): Promise<void> {
    await this.ask('type', (await this.parameter(name)).id, text);
  }

  /** Arrives with the next block. */
  async automate(name: string, position: number): Promise<void> {
    await this.ask('automate', (await this.parameter(name)).id, position);
  }

  /** What the editor has told the host since the last call, such as "begin Trim". */
  async takeEdits(): Promise<string[]> {
    const names = new Map((await this.parameters()).map(({ id, name }) => [id, name]));
    return (await this.ask<[string, number][]>('edits')).map(([kind, id]) => `${kind} ${names.get(id)}`);
  }

  async save(): Promise<Buffer> {
    await this.ask('save', this.#file);
    return readFileSync(this.#file);
  }

  /** `stateType` is what some hosts say of a state; a preset is "Default". */
  async load(state: Uint8Array, stateType: 'Project' | 'Default' | '' = ''): Promise<void> {
    writeFileSync(this.#file, state);
    const restarts = await this.ask<number>('load', this.#file, stateType);
    if (restarts > 0)
      throw new Error('The plugin called restartComponent during a load: Ardour 7.3 would freeze');
  }

  open = (scale = 1): Promise<void> => this.ask('open', scale);
  close = (): Promise<void> => this.ask('close');
  show = (shown: boolean): Promise<void> => this.ask('show', shown);
  resize = (width: number, height: number): Promise<void> => this.ask('resize', width, height);
  window = (): Promise<HostWindow> => this.ask('window');
}
