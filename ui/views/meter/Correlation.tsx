import { useMemo, useRef } from 'react';
import { formatFigure } from '../../../dsp/model/figure-list.ts';
import { fitCanvas, useDensity } from '../../controls/use-density.ts';
import { useSize } from '../../controls/use-size.ts';
import { Reading } from '../../meters/Figure.tsx';
import { useIndicator } from '../../motion/use-indicator.ts';
import { tableFigures } from '../../state/readings.ts';
import { useSelected } from '../../state/store.ts';
import { colour } from '../../theme/tokens.ts';

/** Grows from the middle: to the right while L and R agree, and to the left while they cancel. */
function CorrelationBar() {
  const track = useRef<HTMLDivElement>(null);
  const size = useSize(track);
  const density = useDensity();
  const canvas = useIndicator(
    useMemo(() => {
      const half = Math.round(size.width * density) / 2;
      const [agree, cancel] = [colour('accent'), colour('alarm')];
      return {
        place: ({ correlation }) => Math.round((correlation ?? 0) * half),
        move(context, from, to) {
          if (from === null) fitCanvas(context.canvas, size.width, size.height, density);
          context.clearRect(0, 0, 2 * half, context.canvas.height);
          context.fillStyle = to < 0 ? cancel : agree;
          context.fillRect(half, 0, to, context.canvas.height);
        },
      };
    }, [size, density]),
  );
  return (
    <div ref={track} className="correlation-track" role="img" aria-label="Correlation of L and R">
      <canvas ref={canvas} style={size} />
    </div>
  );
}

function Total({ figure, name }: { figure: 'mean' | 'lowest'; name: string }) {
  const value = useSelected(tableFigures, ({ correlation }) => formatFigure(correlation[figure], ''));
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <Reading name={`correlation-${figure}`} value={value} />
      </dd>
    </div>
  );
}

export const Correlation = () => (
  <div className="correlation">
    <h2 className="caption">Correlation</h2>
    <CorrelationBar />
    <div className="correlation-marks" aria-hidden="true">
      <span>−1</span>
      <span>0</span>
      <span>+1</span>
    </div>
    <dl>
      <Total figure="mean" name="Mean" />
      <Total figure="lowest" name="Lowest" />
    </dl>
  </div>
);
