import { formatLevel } from '../../dsp/model/format.ts';
import { cardGrid, type Size } from '../logic/card-grid.ts';
import { starved } from '../motion/frame-clock.ts';
import { format } from '../state/readings.ts';
import { useSetting } from '../state/settings.ts';
import { useStore } from '../state/store.ts';
import { remPx } from '../theme/tokens.ts';
import { Needle } from './Needle.tsx';
import { VuFace } from './VuFace.tsx';
import { cardLegend, channelName } from './vu-card.ts';
import { CARD } from './vu-scale.ts';
import './needles.css';

/** A narrower card gets fewer and larger marks. */
const SMALL_CARD_REM = 12;

/** A VU meter for every channel, as large as `room` allows. */
export function Needles({ room }: { room: Size }) {
  const { channels } = useStore(format);
  const typeB = useSetting('vuFace') === 1;
  const legend = cardLegend(formatLevel(useSetting('vuReferenceDbfs')).replace(/\.0$/, ''));
  const lit = !useStore(starved);
  const rem = remPx();
  const gap = Math.round(rem * 0.375);
  const inset = { width: room.width - 2 * gap, height: room.height - 2 * gap };
  const { columns, width } = cardGrid(channels.length, CARD.width / CARD.height, inset, gap);
  // Rounded down, so that the face and the needle both take their scale from the width.
  const height = Math.floor((width * CARD.height) / CARD.width);
  return (
    <section className="needles" aria-label="Needles" style={{ padding: gap }}>
      <div style={{ gap, width: columns * (width + gap) - gap }}>
        {channels.map(channelName).map((name, channel) => (
          <div
            key={name}
            className="vu-card"
            role="img"
            aria-label={`VU meter ${name}`}
            style={{ width, height }}
          >
            <VuFace
              width={width}
              height={height}
              lit={lit}
              typeB={typeB}
              small={width < SMALL_CARD_REM * rem}
              name={name}
              legend={legend}
            />
            <Needle channel={channel} width={width} height={height} />
          </div>
        ))}
      </div>
    </section>
  );
}
