// What release 0.1.0 showed to hosts, copied from a build of it. These literals never follow the code.

/** The ID, category and name of each VST3 class. Only Ardour sees those after the first two. */
export const CLASSES = [
  ['ABCDEF019182FAEB4E646C774E776D31', 'Audio Module Class', 'Needlework'],
  ['ABCDEF011234ABCD4E646C774E776D31', 'Component Controller Class', 'Needlework'],
  ['ABCDEF019182FAEB4E646C774E776D41', 'Audio Module Class', 'Needlework Mono'],
  ['ABCDEF019182FAEB4E646C774E776D42', 'Audio Module Class', 'Needlework 5.0'],
  ['ABCDEF019182FAEB4E646C774E776D43', 'Audio Module Class', 'Needlework 5.1'],
  ['ABCDEF019182FAEB4E646C774E776D44', 'Audio Module Class', 'Needlework 7.1'],
  ['ABCDEF019182FAEB4E646C774E776D45', 'Audio Module Class', 'Needlework 7.1.4'],
];

// Flags of a VST3 parameter.
const AUTOMATABLE = 1;
const READ_ONLY = 2;
const BYPASS = 65537;

/**
 * The VST3's parameters by index: ID, name, unit, flags, steps, the default, and the texts at evenly spaced
 * positions from 0 to 1. For a parameter with steps, those are all of its positions.
 */
export const PARAMETERS = [
  [1684715624, 'Momentary', 'LUFS', READ_ONLY, 0, '-inf', '-inf|-47.5|-25.0|-2.5|20.0'],
  [119447304, 'Short-term', 'LUFS', READ_ONLY, 0, '-inf', '-inf|-47.5|-25.0|-2.5|20.0'],
  [245122387, 'Integrated', 'LUFS', READ_ONLY, 0, '-inf', '-inf|-47.5|-25.0|-2.5|20.0'],
  [1844110221, 'True peak', 'dBTP', READ_ONLY, 0, '-inf', '-inf|-47.5|-25.0|-2.5|20.0'],
  [773352680, 'Bypass', '', BYPASS, 1, 'Off', 'Off|On'],
  [1282014272, 'Trim', 'dB', AUTOMATABLE, 0, '0.0', '-20.0|-10.0|0.0|10.0|20.0'],
  [1152162094, 'Pause', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [3533310, 'Slot', '', AUTOMATABLE, 1, 'A', 'A|B'],
  [
    523356124,
    'A ballistics',
    '',
    AUTOMATABLE,
    8,
    '400 FIR',
    '400 FIR|400 IIR|250 IIR|100/250 IIR|100/400 IIR|10/232 IIR|Custom FIR|Custom IIR|Custom FIR/IIR',
  ],
  [1373960591, 'A attack or window', 'ms', AUTOMATABLE, 0, '400.0', '5.0|24.75|122.47|606.15|3000.0'],
  [460600159, 'A decay', 'ms', AUTOMATABLE, 0, '400.0', '5.0|24.75|122.47|606.15|3000.0'],
  [
    1410859805,
    'B ballistics',
    '',
    AUTOMATABLE,
    8,
    '250 IIR',
    '400 FIR|400 IIR|250 IIR|100/250 IIR|100/400 IIR|10/232 IIR|Custom FIR|Custom IIR|Custom FIR/IIR',
  ],
  [1713989776, 'B attack or window', 'ms', AUTOMATABLE, 0, '250.0', '5.0|24.75|122.47|606.15|3000.0'],
  [55926846, 'B decay', 'ms', AUTOMATABLE, 0, '250.0', '5.0|24.75|122.47|606.15|3000.0'],
  [109250890, 'Scale', '', AUTOMATABLE, 1, '+9', '+9|+18'],
  [3594628, 'Unit', '', AUTOMATABLE, 1, 'LUFS', 'LU|LUFS'],
  [1825261951, 'Dual mono', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [
    1167385311,
    'Delivery preset',
    '',
    AUTOMATABLE,
    9,
    'R 128 live',
    'R 128|R 128 live|R 128 s1|ATSC A/85|ARIB TR-B32|OP-59|Apple Podcasts|Spotify|YouTube|Custom',
  ],
  [635903896, 'Custom target', 'LUFS', AUTOMATABLE, 0, '-23.0', '-40.0|-31.25|-22.5|-13.75|-5.0'],
  [985654853, 'Custom tolerance', 'LU', AUTOMATABLE, 0, '1.0', '0.1|1.33|2.55|3.78|5.0'],
  [426278010, 'Custom peak limit', 'dBTP', AUTOMATABLE, 0, '-1.0', '-20.0|-15.0|-10.0|-5.0|0.0'],
  [1886808607, 'Custom limits short-term', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [402679243, 'Custom short-term limit', 'LUFS', AUTOMATABLE, 0, '-18.0', '-40.0|-30.0|-20.0|-10.0|0.0'],
  [35196539, 'Planned length', 'min', AUTOMATABLE, 0, '0.0', '0.0|360.0|720.0|1080.0|1440.0'],
  [519807492, 'Recent loudness over', 'min', AUTOMATABLE, 0, '5.0', '1.0|15.75|30.5|45.25|60.0'],
  [1779279518, 'Silence alarm after', 's', AUTOMATABLE, 0, '10.0', '1.0|30.75|60.5|90.25|120.0'],
  [1850831480, 'Follow transport', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [216354164, 'Reset on start', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [881088311, 'VU reference', 'dBFS', AUTOMATABLE, 0, '-18.0', '-60.0|-45.0|-30.0|-15.0|0.0'],
  [433879086, 'VU needle', '', AUTOMATABLE, 1, 'Standard', 'Standard|Vintage'],
  [112537187, 'VU rectifier law', '', AUTOMATABLE, 1, '1', '1|1.2'],
  [1340989884, 'VU face', '', AUTOMATABLE, 1, 'Type A', 'Type A|Type B'],
  [785844208, 'VU reading window', 's', AUTOMATABLE, 0, '10.0', '5.0|33.75|62.5|91.25|120.0'],
  [1099287890, 'Quasi-peak meter', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [1037124642, 'LED ladder', '', AUTOMATABLE, 1, 'Off', 'Off|On'],
  [2116922850, 'LED segments', '', AUTOMATABLE, 2, '36', '7|10|36'],
];

export const LV2_URI = 'https://needlework.invalid/meter';

/** Symbols by index. */
export const LV2_PORTS = [
  'audio_in_1',
  'audio_in_2',
  'audio_out_1',
  'audio_out_2',
  'in',
  'out',
  'latency',
  'freeWheeling',
  'enabled',
];

/** Symbol, label, default, minimum and maximum. */
export const LV2_PARAMETERS = [
  ['momentary', 'Momentary', -70, -70, 20],
  ['shortTerm', 'Short-term', -70, -70, 20],
  ['integrated', 'Integrated', -70, -70, 20],
  ['truePeak', 'True peak', -70, -70, 20],
  ['bypass', 'Bypass', 0, 0, 1],
  ['trimDb', 'Trim', 0, -20, 20],
  ['paused', 'Pause', 0, 0, 1],
  ['slot', 'Slot', 0, 0, 1],
  ['aSource', 'A ballistics', 0, 0, 8],
  ['aAttackMs', 'A attack or window', 400, 5, 3000],
  ['aDecayMs', 'A decay', 400, 5, 3000],
  ['bSource', 'B ballistics', 2, 0, 8],
  ['bAttackMs', 'B attack or window', 250, 5, 3000],
  ['bDecayMs', 'B decay', 250, 5, 3000],
  ['scale', 'Scale', 0, 0, 1],
  ['unit', 'Unit', 1, 0, 1],
  ['dualMono', 'Dual mono', 0, 0, 1],
  ['preset', 'Delivery preset', 1, 0, 9],
  ['customTargetLufs', 'Custom target', -23, -40, -5],
  ['customToleranceLu', 'Custom tolerance', 1, 0.1, 5],
  ['customMaxTruePeakDbtp', 'Custom peak limit', -1, -20, 0],
  ['customLimitsShortTerm', 'Custom limits short-term', 0, 0, 1],
  ['customMaxShortTermLufs', 'Custom short-term limit', -18, -40, 0],
  ['plannedMinutes', 'Planned length', 0, 0, 1440],
  ['recentMinutes', 'Recent loudness over', 5, 1, 60],
  ['silenceSeconds', 'Silence alarm after', 10, 1, 120],
  ['followTransport', 'Follow transport', 0, 0, 1],
  ['resetOnStart', 'Reset on start', 0, 0, 1],
  ['vuReferenceDbfs', 'VU reference', -18, -60, 0],
  ['vuNeedle', 'VU needle', 0, 0, 1],
  ['vuLaw', 'VU rectifier law', 0, 0, 1],
  ['vuFace', 'VU face', 0, 0, 1],
  ['vuWindowSeconds', 'VU reading window', 10, 5, 120],
  ['quasiPeak', 'Quasi-peak meter', 0, 0, 1],
  ['ladder', 'LED ladder', 0, 0, 1],
  ['ladderSegments', 'LED segments', 2, 0, 2],
];
