import { ReplayFinder } from '../../dsp/model/replay.ts';
import { Button } from '../controls/Button.tsx';
import { Icon } from '../controls/Icon.tsx';
import { documents, storeDocument } from '../state/documents.ts';
import { history } from '../state/history.ts';
import { host } from '../state/readings.ts';
import { changeSettings, settings, useSetting } from '../state/settings.ts';
import { createStore, useStore } from '../state/store.ts';

/** The project has this document once the offer has been made, or would have been but for the setting being on. */
const DOCUMENT = 'overwriteOffered';

const offering = createStore(false);
let search = { points: history.get().points, finder: new ReplayFinder() };

history.subscribe(() => {
  if (documents.get()[DOCUMENT] || host.get()?.kind !== 'plugin') return;
  const { points } = history.get();
  if (search.points !== points) search = { points, finder: new ReplayFinder() };
  if (!search.finder.hasReplay(points)) return;
  storeDocument(DOCUMENT, JSON.stringify({ version: 1 }));
  offering.set(settings.get().overwrite === 0);
});

/** Shows once for each project, when measured audio is played again with Overwrite on replay off. */
export function Offer() {
  const isOn = useSetting('overwrite') === 1;
  if (!useStore(offering) || isOn) return null;
  const accept = () => {
    offering.set(false);
    changeSettings({ overwrite: 1 });
  };
  return (
    <div className="notice lasting offer row">
      <Icon name="info" />
      <p>
        You have replayed a passage, so it counts twice. Overwrite on replay keeps only the latest pass. It
        starts empty, so play the whole programme once.
      </p>
      <Button look="primary" onClick={accept}>
        Turn it on
      </Button>
      <Button look="quiet" onClick={() => offering.set(false)}>
        No thanks
      </Button>
    </div>
  );
}
