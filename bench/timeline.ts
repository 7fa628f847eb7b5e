import { LAYOUTS } from '../dsp/model/channels.ts';
import { Session } from '../dsp/node/session.ts';
import { Random } from '../study/random.ts';

/** The timeline's work does not depend on the sample rate, so the lowest fills it soonest. */
const RATE = 8000;
const PROGRAMME_MINUTES = 180;
const SLOT_FRAMES = RATE / 10;
/** Long enough for the stretch that is kept open around a pass to move on. */
const PASS_MINUTES = 10;

function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** A minute of noise whose level changes in every slot, which is the dearest to save. */
function restlessMinute(random: Random): Float32Array[] {
  const levels = Array.from({ length: 600 }, () => 10 ** (random.between(-30, -14) / 20));
  const channel = () =>
    Float32Array.from(
      { length: 60 * RATE },
      (_, frame) => random.between(-1, 1) * (levels[Math.floor(frame / SLOT_FRAMES)] ?? 0),
    );
  return [channel(), channel()];
}

function playThrough(session: Session, minute: Float32Array[]): void {
  for (let count = 0; count < PROGRAMME_MINUTES; count++)
    session.process(minute, { timelineSeconds: 60 * count });
  session.figures();
}

/** The time of the update after each slot of a pass in mid-programme. */
function timeUpdates(session: Session, minute: Float32Array[]): number[] {
  return Array.from({ length: PASS_MINUTES * 600 }, (_, slot) => {
    const first = (slot % 600) * SLOT_FRAMES;
    const audio = minute.map((samples) => samples.subarray(first, first + SLOT_FRAMES));
    session.process(audio, { timelineSeconds: 3600 + slot / 10 });
    return milliseconds(() => session.housekeep());
  });
}

export function benchTimeline(): void {
  console.log('\nOverwrite on replay, on 3 hours of stereo, against measuring them all again at 8 kHz');
  const random = new Random(1);
  const mix = restlessMinute(random);
  const [peer, session, reopened] = [0, 1, 1].map(
    (overwrite) => new Session(RATE, LAYOUTS.stereo, { overwrite }),
  ) as [Session, Session, Session];
  const peerMs = milliseconds(() => playThrough(peer, mix));
  playThrough(session, mix);

  const updates = timeUpdates(session, restlessMinute(random));
  const settlingMs = milliseconds(() => session.figures());
  const saved = session.save();
  const times = {
    'an update during a pass, mean': updates.reduce((sum, each) => sum + each) / updates.length,
    'the slowest, after a far locate': Math.max(...updates),
    'once after the pass': settlingMs,
    saving: milliseconds(() => session.save()),
    opening: milliseconds(() => reopened.restore(saved)),
  };
  console.table(
    Object.entries(times).map(([name, ms]) => ({
      case: name,
      ms: Number(ms.toPrecision(2)),
      'times as fast': Number((peerMs / ms).toPrecision(2)),
    })),
  );
  const megabytes = ((saved.length - peer.save().length) / 1e6).toFixed(1);
  console.log(
    `The peer takes ${Math.round(peerMs)} ms. The timeline adds ${megabytes} MB to the saved measurement.`,
  );
  for (const each of [peer, session, reopened]) each.close();
}
