/** A history of 0.1 s points from stretches of `[seconds, LUFS or null, dBTP?]`, begun at Unix time 1000. */
export function historyOf(...stretches) {
  const points = stretches.flatMap(([seconds, lufs, truePeak = lufs]) =>
    Array(Math.round(seconds * 10)).fill({ lufs, truePeak }),
  );
  const time = points.map((_, index) => (index + 1) / 10);
  const levels = points.map(({ lufs }) => lufs);
  return {
    time,
    clock: time.map((seconds) => 1000 + seconds),
    timeline: time.map((seconds) => 3600 + seconds),
    momentary: levels,
    maxMomentary: levels,
    shortTerm: levels,
    integrated: levels,
    truePeak: points.map(({ truePeak }) => truePeak),
    speech: points.map(() => null),
  };
}
