/** What `needlework monitor` tells its pages beyond the messages of protocol.ts. */
export interface MonitorMessage {
  type: 'monitor';
  name: string | null;
  /** Unix time in seconds of the last audio, while the input is stalled. */
  stalledSince: number | null;
}
