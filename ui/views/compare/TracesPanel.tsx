import { useEffect, useMemo, useRef, useState } from 'react';
import { CANDIDATES } from '../../../dsp/model/ballistics.ts';
import type { Frame } from '../../../dsp/model/readings.ts';
import { SLOTS, type Slot } from '../../../dsp/model/settings.ts';
import { bridge } from '../../bridge/bridge.ts';
import { Button } from '../../controls/Button.tsx';
import { fitCanvas, useDensity } from '../../controls/use-density.ts';
import { useSize } from '../../controls/use-size.ts';
import { activeSlot, slotIndex } from '../../logic/slots.ts';
import { Graph } from '../../meters/Graph.tsx';
import { Legend } from '../../meters/Legend.tsx';
import { useFrames } from '../../motion/frame-clock.ts';
import { useLoudnessScale, useSetting } from '../../state/settings.ts';
import type { ColourName } from '../../theme/colours.ts';
import { colour, remPx } from '../../theme/tokens.ts';
import { SLOT_TONES, slotLegend } from './slot-tones.ts';
import { frameNumber, type Pen, Recording, SWEEP_SECONDS, Sweep } from './sweep.ts';

/** In drawing order, so that what matters most lies on top. The active slot is the bolder of the two. */
function pens(active: Slot, highlighted: number | null, density: number): Pen[] {
  const unitPx = (remPx() / 16) * density;
  const pen = (source: Pen['source'], name: ColourName, width: number) => ({
    source,
    colour: colour(name),
    widthPx: width * unitPx,
  });
  const slots = active === 'a' ? [...SLOTS].reverse() : SLOTS;
  return [
    ...CANDIDATES.map((_, index) => pen(index, 'muted', 0.8)),
    pen('shortTerm', 'soft', 1.25),
    ...slots.map((slot) => pen(slotIndex(slot), SLOT_TONES[slot], slot === active ? 2.25 : 1.25)),
    ...(highlighted === null ? [] : [pen(highlighted, 'text', 2.25)]),
  ];
}

/** The last seconds of every ballistics, overlaid. */
export function TracesPanel({ highlighted }: { highlighted: number | null }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(canvas);
  const density = useDensity();
  const scale = useLoudnessScale();
  const active = activeSlot({ slot: useSetting('slot') });
  const [frozen, setFrozen] = useState(false);
  const [recording] = useState(() => new Recording());
  const pen = useRef(0);

  useEffect(() => {
    if (frozen) return;
    return bridge.on('frames', ({ frames }) => {
      for (const frame of frames) recording.add(frame);
    });
  }, [frozen, recording]);

  useFrames(
    useMemo(() => {
      let sweep: Sweep | undefined;
      return ({ time }: Frame) => {
        const context = canvas.current?.getContext('2d');
        if (!context || (frozen && sweep)) return;
        if (!sweep) {
          fitCanvas(context.canvas, width, height, density);
          sweep = new Sweep(context, recording, scale, pens(active, highlighted, density));
        }
        if (frozen) return sweep.freeze(pen.current);
        // While no audio arrives the frame has no time, and the traces stand where they are.
        if (time > 0) pen.current = frameNumber(time);
        sweep.advance(pen.current);
      };
    }, [width, height, density, recording, scale, active, highlighted, frozen]),
  );

  const ago = (share: number) => (share === 1 ? 'frozen' : `−${SWEEP_SECONDS * (1 - share)} s`);
  return (
    <section className="panel traces" aria-label="Traces">
      <div className="panel-head">
        <Legend
          entries={[
            ...slotLegend(active),
            { tone: 'pale', name: 'Short-term', short: 'S' },
            { tone: 'muted', name: 'Candidates' },
          ]}
        />
        <span className="spacer" />
        <Button icon="pause" aria-pressed={frozen} onClick={() => setFrozen(!frozen)}>
          Freeze
        </Button>
      </div>
      <Graph
        levels={scale.marks
          .filter((_, index) => index % 3 === 0)
          .map((lufs, index) => ({ at: index / 3, text: scale.markText(lufs), strong: index === 2 }))}
        times={[0, 0.5, 1].map((at) => ({ at, text: frozen ? ago(at) : `${SWEEP_SECONDS * at} s` }))}
      >
        <canvas
          ref={canvas}
          role="img"
          aria-label={`The last ${SWEEP_SECONDS} seconds of every ballistics, in ${scale.unit}`}
        />
      </Graph>
    </section>
  );
}
