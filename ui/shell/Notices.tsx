import { Button } from '../controls/Button.tsx';
import { Icon } from '../controls/Icon.tsx';
import { dismiss, notices } from '../state/notices.ts';
import { useStore } from '../state/store.ts';
import { Offer } from '../timeline/Offer.tsx';
import { StoredMeasurement } from './StoredMeasurement.tsx';

export const Notices = () => (
  <div className="notices" role="log" aria-label="Notices">
    <StoredMeasurement />
    {useStore(notices).map((notice) => (
      <div key={notice.text} className={`notice row ${notice.level}`}>
        <Icon name={notice.level} />
        <p>{notice.text}</p>
        <Button look="quiet" icon="cross" label="Dismiss" onClick={() => dismiss(notice)} />
      </div>
    ))}
    <Offer />
  </div>
);
