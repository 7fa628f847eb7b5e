const SECONDS_IN: Record<string, number> = { ms: 0.001, s: 1, sec: 1, min: 60, h: 3600 };
/** Units that name the same quantity. */
const SYNONYMS: Record<string, string[]> = {
  lufs: ['lkfs'],
  lu: ['db'],
  db: ['lu'],
  dbfs: ['db'],
  dbtp: ['db'],
};

function clockSeconds(text: string): number | null {
  const match = /^(?:(\d+):)?(\d+):([0-5]\d(?:\.\d+)?)$/.exec(text);
  return match && Number(match[1] ?? 0) * 3600 + Number(match[2]) * 60 + Number(match[3]);
}

/** Reads `-23`, `−23,0`, `-23 LUFS`, `0.4 s` or `12:30` as a number of `unit`; null if it is none. */
export function parseTypedValue(typed: string, unit: string): number | null {
  const text = typed.trim().toLowerCase().replace(/[−–]/g, '-').replace(',', '.');
  const wanted = unit.toLowerCase();
  const wantedSeconds = SECONDS_IN[wanted];
  const clock = clockSeconds(text);
  if (clock !== null) return wantedSeconds ? clock / wantedSeconds : null;

  const [, sign, digits, given] = /^([+-]?)\s*(\d+\.?\d*|\.\d+)\s*([a-z%]*)$/.exec(text) ?? [];
  const value = Number(`${sign}${digits}`);
  if (!Number.isFinite(value)) return null;
  if (!given || given === wanted || SYNONYMS[wanted]?.includes(given)) return value;
  const givenSeconds = SECONDS_IN[given];
  return typeof givenSeconds === 'number' && wantedSeconds ? (value * givenSeconds) / wantedSeconds : null;
}
