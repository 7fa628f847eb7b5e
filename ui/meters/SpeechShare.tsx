import { formatFigure } from '../../dsp/model/figure-list.ts';
import { figures } from '../state/readings.ts';
import { useSelected } from '../state/store.ts';
import { Reading } from './Figure.tsx';

/** `42 % speech` */
export function SpeechShare() {
  const value = useSelected(figures, ({ dialogue }) =>
    formatFigure(dialogue?.seconds ? dialogue.share : null, '%'),
  );
  return (
    <small className="speech-share">
      <Reading name="speech-share" value={value} /> % speech
    </small>
  );
}
