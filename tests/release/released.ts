// What release 0.1.0 gave its users, copied from a build of it. These literals never follow the code.

export const PRESETS = [
  'r128',
  'r128-live',
  'r128-s1',
  'atsc-a85',
  'arib-tr-b32',
  'op59',
  'apple-podcasts',
  'spotify',
  'youtube',
  'custom',
];

export const LAYOUTS = {
  mono: 'M',
  stereo: 'L R',
  '3.0': 'L R C',
  quad: 'L R Ls Rs',
  '5.0': 'L R C Ls Rs',
  '5.1': 'L R C LFE Ls Rs',
  '7.1': 'L R C LFE Lrs Rrs Lss Rss',
  '7.1.4': 'L R C LFE Lrs Rrs Lss Rss Ltf Rtf Ltr Rtr',
};

/** As each command's help lists them. `<>` marks a flag that takes a value. */
export const FLAGS = {
  measure: [
    '--json',
    '--alarms',
    '--report <>',
    '--log <>',
    '--trace <>',
    '--preset <>',
    '--check',
    '--target <>',
    '--tolerance <>',
    '--max-true-peak <>',
    '--max-short-term <>',
    '--silence <>',
    '--layout <>',
    '--streams <>',
    '--dual-mono',
    '--trim <>',
    '--ballistics <>',
    '--vu-reference <>',
    '--vu-needle <>',
    '--vu-law <>',
    '--vu-window <>',
    '--quasi-peak',
    '--ladder',
  ],
  fader: ['--elements <>', '--end <>', '--audio <>', '--layout <>', '--streams <>', '--json'],
  install: [],
};

export const APP_FLAGS = ['--demo', '--layout', '--streams', '--version', '--help'];

const CANDIDATES = ['400 FIR', '400 IIR', '250 IIR', '100/250 IIR', '100/400 IIR', '10/232 IIR'];

// A shape has the keys in order. An array stands for its last item, and a plain value for its type.
const numbers = (...keys) => Object.fromEntries(keys.map((key) => [key, 'number']));
const byCandidate = (shape) => Object.fromEntries(CANDIDATES.map((label) => [label, shape]));

const measurement = (optionalMeters, optionalAlarms) => ({
  sampleRate: 'number',
  layout: 'string',
  channels: ['string'],
  ...numbers('seconds', 'invalidSamples', 'integrated', 'range', 'maxMomentary', 'maxShortTerm'),
  ...numbers('truePeak', 'samplePeak', 'ungated', 'gatedShare', 'plr'),
  ballistics: byCandidate(numbers('max', 'meanOffset', 'highestOffset', 'lowestOffset')),
  vu: [numbers('max', 'highest', 'asa', 'meanOfThree', 'level80', 'level85', 'level90', 'vuMinusRms')],
  ...optionalMeters,
  trim: 'number',
  dualMono: 'boolean',
  preset: 'string',
  verdict: 'string',
  failures: ['string'],
  serviceGain: 'number',
  ...optionalAlarms,
});

export const MEASUREMENT = measurement();

/** With the quasi-peak meter, the ladder and the alarms. */
export const FULL_MEASUREMENT = measurement(
  { quasiPeak: [numbers('max')], ladder: [numbers('maxPeak', 'maxRms')] },
  { alarms: [{ kind: 'string', ...numbers('start', 'end', 'highest') }] },
);

export const ofFile = (shape) => ({ file: 'string', ...shape, notes: ['string'] });

export const ALARM_KINDS = ['truePeak', 'shortTerm', 'silence'];

export const READINGS = {
  ...numbers('time', 'momentary', 'shortTerm'),
  ballistics: byCandidate('number'),
  vu: ['number'],
  quasiPeak: ['number'],
  ladderPeak: ['number'],
  ladderRms: ['number'],
};

export const FADER_RESULT = {
  elements: [
    {
      ...numbers('start', 'end', 'meanFaderLevel', 'faderVariability', 'faderMovement', 'overshoot'),
      ...numbers('initialAdjustmentTime', 'coarseAdjustmentTime'),
      ...numbers('outputLevel', 'referenceDifference', 'loudnessTracking'),
    },
  ],
  ...numbers('outputLevel', 'referenceDifference'),
  targetFailure: 'boolean',
};

export const COLUMNS = {
  log: 'time,clock,timeline,momentary,maxMomentary,shortTerm,integrated,truePeak',
  trace: 'time,shortTerm,400 FIR,400 IIR,250 IIR,100/250 IIR,100/400 IIR,10/232 IIR,vu1,vu2',
  /** With `--ballistics "300 FIR" --quasi-peak --ladder`. */
  fullTrace:
    'time,shortTerm,400 FIR,400 IIR,250 IIR,100/250 IIR,100/400 IIR,10/232 IIR,300 FIR,vu1,vu2,quasiPeak1,quasiPeak2,ladderPeak1,ladderPeak2,ladderRms1,ladderRms2',
  onAirLog:
    'time,utc,clock,timeline,fullWindows,momentary,shortTerm,maxMomentary,maxShortTerm,truePeak,samplePeak,integrated,trim,invalidSamples,droppedFrames',
  /** What `needlework fader` reads. */
  fader: 'time,level',
  /** The table that it prints. */
  faderTable: 'Element,Start,Output,Ref. diff.,Tracking,Fader,Variability,Movement,Overshoot,To 10 %,To 90 %',
  study:
    'study,scale,participant,experience,seed,trial,ballistics,asymmetry,sluggishness,position,element,levelOffset,diffFromPrevious,directionOfChange,outputLevel,referenceDifference,loudnessTracking,meanFaderLevel,faderVariability,faderMovement,overshoot,initialAdjustmentTime,coarseAdjustmentTime,programmeOutputLevel,programmeReferenceDifference,targetFailure,dynamics,highs,lows,feedback,tool,readability,easyOnTheEye,easeOfTask,limitedSeconds,audible',
  blind:
    'round,clock,shownAs,ballistics,preferred,dynamics,highs,lows,feedback,tool,readability,easyOnTheEye,easeOfTask',
};

export const EXPORTS = ['FileError', 'Meter', 'measureFile'];
export const EXPORTED_TYPES = [
  'Role',
  'Level',
  'Layout',
  'FileMeasurement',
  'FileOptions',
  'Measurement',
  'Readings',
  'MeterOptions',
];
export const METER_METHODS = ['push', 'read', 'measurement', 'pause', 'resume', 'reset', 'close'];
export const METER_OPTIONS = [
  'preset',
  'target',
  'tolerance',
  'maxTruePeak',
  'maxShortTerm',
  'ballistics',
  'trim',
  'dualMono',
  'vuReference',
  'vuNeedle',
  'vuLaw',
  'vuWindow',
  'quasiPeak',
  'ladder',
  'alarms',
  'silence',
];
export const FILE_OPTIONS = ['layout', 'streams', 'onProgress', 'signal'];

export const PACKAGE = {
  name: 'needlework',
  bin: { needlework: 'cli/bin.js' },
  exports: { '.': { default: './lib/index.js' }, './package.json': './package.json' },
};

/** On Linux, less the bundle's chunks, whose names are hashes of their content. */
export const DIST_FILES = [
  'Needlework.lv2/dsp.ttl',
  'Needlework.lv2/libNeedlework.so',
  'Needlework.lv2/manifest.ttl',
  'Needlework.lv2/needlework-view',
  'Needlework.lv2/ui.ttl',
  'Needlework.vst3/Contents/x86_64-linux/Needlework.so',
  'Needlework.vst3/Contents/x86_64-linux/needlework-view',
  'bin/needlework',
  'bin/needlework-app',
  'lib/needlework/index.js',
  'lib/needlework/main.js',
  'lib/needlework/needlework.node',
  'lib/needlework/package.json',
  'lib/needlework/worker.js',
  'libexec/needlework/needlework-view',
  'share/needlework/decoder.mjs',
  'share/needlework/demo.wav',
  'share/needlework/elements/ballad.wav',
  'share/needlework/elements/dance.wav',
  'share/needlework/elements/orchestra.wav',
  'share/needlework/elements/trio.wav',
  'share/needlework/elements/voice-background.wav',
  'share/needlework/elements/voice-compressed.wav',
  'share/needlework/elements/voice.wav',
];
