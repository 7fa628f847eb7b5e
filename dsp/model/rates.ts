/** The rates at which the engine steps the graphs behind the audio. A tick is a millisecond. */
export const TICK_HZ = 1000;
export const FRAME_HZ = 100;
export const ROW_HZ = 10;

/** The windows of EBU Tech 3341. */
export const MOMENTARY_MS = 400;
export const SHORT_TERM_MS = 3000;

/** The length of the host's timeline, and how much programme is kept anywhere on it. */
export const TIMELINE_HOURS = 24;
export const TIMELINE_CAPACITY_HOURS = 13;
