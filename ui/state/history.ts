import { emptyHistory, type History } from '../../dsp/model/readings.ts';
import { bridge } from '../bridge/bridge.ts';
import { createStore } from './store.ts';

/** The engine thins its own history to about 122,000 points. Past this many, the page asks for that one. */
const MAX_POINTS = 180_000;

/** `points` grows in place, and is a new object only when the engine has replaced any of it. */
export const history = createStore({ points: emptyHistory(), seconds: 0 });

bridge.on('history', (message) => {
  const kept = message.replace ? emptyHistory() : history.get().points;
  const before = kept.time.length;
  const unchanged = kept.time.findLastIndex((time) => time < (message.time[0] ?? Infinity)) + 1;
  const points = unchanged < before ? { ...kept } : kept;
  for (const key of Object.keys(points) as (keyof History)[]) {
    const column: (number | null)[] = points[key];
    column.length = unchanged;
    for (const value of message[key]) column.push(value);
  }
  history.set({ points, seconds: points.time.at(-1) ?? 0 });
  if (!message.replace && before <= MAX_POINTS && points.time.length > MAX_POINTS)
    bridge.post({ type: 'ready' });
});
