import { formatLevel, formatSigned } from '../../../dsp/model/format.ts';
import { Figure } from '../../meters/Figure.tsx';
import { SpeechShare } from '../../meters/SpeechShare.tsx';
import { figures } from '../../state/readings.ts';
import { useDerived } from '../../state/store.ts';

/** Lines of a `dl.figures`, while Dialogue is on. */
export function DialogueFigures() {
  const shown = useDerived(
    figures,
    ({ dialogue }) =>
      dialogue && {
        range: formatLevel(dialogue.range),
        over: formatSigned(dialogue.integratedMinusDialogue),
      },
  );
  return (
    shown && (
      <>
        <Figure
          name="dialogue-range"
          label={
            <>
              Dialogue range <SpeechShare />
            </>
          }
          value={shown.range}
          unit="LU"
        />
        <Figure name="over-dialogue" label="Integrated − dialogue" value={shown.over} unit="LU" />
      </>
    )
  );
}
