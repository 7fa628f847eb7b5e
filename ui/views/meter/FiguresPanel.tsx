import { aimOf } from '../../../dsp/model/dialogue-rules.ts';
import { formatDuration, formatLevel, formatSigned, NO_READING } from '../../../dsp/model/format.ts';
import { STABLE_RANGE_SECONDS } from '../../../dsp/model/programme.ts';
import type { Maximum } from '../../../dsp/model/timeline.ts';
import { excessOver } from '../../../dsp/model/verdict.ts';
import { Icon } from '../../controls/Icon.tsx';
import { Figure, Reading } from '../../meters/Figure.tsx';
import { SpeechShare } from '../../meters/SpeechShare.tsx';
import { ToLand } from '../../meters/ToLand.tsx';
import { VerdictLines } from '../../meters/VerdictLines.tsx';
import { slowFrame, starved } from '../../motion/frame-clock.ts';
import { figures } from '../../state/readings.ts';
import { useLimits, useLoudnessScale, useSetting } from '../../state/settings.ts';
import { useDerived, useSelected, useStore } from '../../state/store.ts';
import { PlacedLabel } from '../../timeline/Place.tsx';

/** The time measured, and why it stands still if it does. */
function Elapsed() {
  const paused = useSetting('paused') === 1;
  const noAudio = useStore(starved);
  const running = useSelected(figures, (now) => now.running);
  const time = useSelected(figures, ({ seconds }) => formatDuration(seconds));
  const halt = (paused && 'Paused') || (!running && 'Stopped') || (noAudio && 'No audio');
  return (
    <span className="elapsed">
      {halt && <strong>{halt}</strong>} <Reading name="elapsed" value={time} />
    </span>
  );
}

function ShortTerm() {
  const { text, unit } = useLoudnessScale();
  const value = useSelected(slowFrame, ({ shortTerm }) => text(shortTerm));
  return <Figure name="short-term" label="Short-term" value={value} unit={unit} />;
}

const NAMES = { integrated: 'Integrated', dialogue: 'Dialogue' };

/** While Dialogue is on: whichever of the two loudnesses is not the headline. */
const OtherLoudness = (props: { name: keyof typeof NAMES; value: string; unit: string }) => (
  <Figure
    {...props}
    label={
      <span className="remarked">
        <span>{NAMES[props.name]}</span> <SpeechShare />
      </span>
    }
  />
);

const limited = (maximum: Maximum, name: string, over: boolean) => ({
  label: (
    <>
      <PlacedLabel maximum={maximum} name={name} />
      {over && <Icon name="warning" />}
    </>
  ),
  look: over ? ('alarm' as const) : undefined,
});

export function FiguresPanel() {
  const { text, unit } = useLoudnessScale();
  const limits = useLimits();
  const planned = useSetting('plannedMinutes') > 0;
  const shown = useDerived(figures, (now) => ({
    on: aimOf(now, limits).on,
    integrated: text(now.integrated),
    dialogue: now.dialogue && text(now.dialogue.loudness),
    range: formatLevel(now.range),
    unstable: now.seconds < STABLE_RANGE_SECONDS,
    maxMomentary: text(now.maxMomentary),
    maxShortTerm: text(now.maxShortTerm),
    tooLoud: excessOver(now.maxShortTerm, limits.maxShortTermLufs ?? Infinity) > 0,
    truePeak: formatSigned(now.truePeak),
    over: excessOver(now.truePeak, limits.maxTruePeakDbtp) > 0,
  }));
  const other = shown.on === 'dialogue' ? 'integrated' : 'dialogue';
  return (
    <section className="panel meter-figures" aria-label="Figures">
      <div className="meter-figures-body">
        <div className="headline">
          <div className="row">
            <h2 className="caption">{NAMES[shown.on]}</h2>
            <span className="spacer" />
            <Elapsed />
          </div>
          <p className="integrated">
            <Reading name={shown.on} value={shown[shown.on] ?? NO_READING} /> <small>{unit}</small>
          </p>
          <VerdictLines />
        </div>
        <dl className="figures">
          {shown.dialogue !== null && (
            <OtherLoudness name={other} value={shown[other] ?? NO_READING} unit={unit} />
          )}
          <ShortTerm />
          <Figure
            name="range"
            label={<>Range {shown.unstable && <small>unstable</small>}</>}
            value={shown.range}
            unit="LU"
            look={shown.unstable ? 'unsettled' : undefined}
          />
          <Figure
            name="max-momentary"
            {...limited('maxMomentary', 'Max M', false)}
            value={shown.maxMomentary}
            unit={unit}
          />
          <Figure
            name="max-short-term"
            {...limited('maxShortTerm', 'Max S', shown.tooLoud)}
            value={shown.maxShortTerm}
            unit={unit}
          />
          <Figure
            name="true-peak"
            {...limited('truePeak', 'True peak', shown.over)}
            value={shown.truePeak}
            unit="dBTP"
          />
          {planned && <ToLand />}
        </dl>
      </div>
    </section>
  );
}
