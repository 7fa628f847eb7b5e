// What the server and a browser's page agree on beside protocol.ts, whose lines their WebSocket carries.

/** The server sends an empty line this often, so that a page can tell silence from a dead network. */
export const HEARTBEAT_MS = 1000;

export const CLOSE_CODES = {
  /** There are too many viewers. */
  full: 1013,
  /** The page stopped answering, and should be loaded again. */
  hung: 4000,
} as const;
