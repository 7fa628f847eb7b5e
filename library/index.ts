export type { Role } from '../dsp/model/channels.ts';
export type { Level } from '../dsp/model/readings.ts';
export type { Damage } from './decode/findings.ts';
export { FileError } from './errors.ts';
export type { Layout } from './layout.ts';
export { type FileMeasurement, type FileOptions, measureFile } from './measure-file.ts';
export type { Measurement } from './measurement.ts';
export { Meter, type Readings } from './meter.ts';
export type { MeterOptions } from './options.ts';
