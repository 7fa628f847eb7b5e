import { useEffect, useState } from 'react';
import { MAX_NAME_LENGTH, UNNAMED } from '../../../dsp/model/day.ts';
import { bridge } from '../../bridge/bridge.ts';

/** Longer than the host takes to answer. If it has not taken the name by then, the old one shows again. */
const ANSWER_MS = 1000;

/** A programme's name, which Enter or leaving changes and Escape leaves alone. ID 0 is the one that is running. */
export function NameEntry({ id, name, label }: { id: number; name: string; label: string }) {
  const [draft, setDraft] = useState<{ text: string; isSent: boolean } | null>(null);
  const isAnswered = draft?.isSent && draft.text === name;
  useEffect(() => {
    if (!draft?.isSent) return;
    const timer = setTimeout(() => setDraft(null), isAnswered ? 0 : ANSWER_MS);
    return () => clearTimeout(timer);
  }, [draft, isAnswered]);

  const send = () => {
    if (!draft || draft.isSent) return;
    bridge.post({ type: 'renameProgramme', id, name: draft.text });
    setDraft({ ...draft, isSent: true });
  };
  return (
    <input
      type="text"
      className="programme-name"
      aria-label={label}
      maxLength={MAX_NAME_LENGTH}
      spellCheck={false}
      placeholder={UNNAMED}
      value={draft?.text ?? name}
      onChange={({ target }) => setDraft({ text: target.value, isSent: false })}
      onBlur={send}
      onKeyDown={(event) => {
        if (event.key === 'Enter') send();
        if (event.key !== 'Escape' || !draft) return;
        event.preventDefault();
        setDraft(null);
      }}
    />
  );
}
