import { type KeyboardEvent, useEffect, useId, useLayoutEffect, useRef, useState } from 'react';
import { clamp } from '../logic/loudness-scale.ts';
import { indexAfterKey } from './arrow-keys.ts';
import { Icon } from './Icon.tsx';
import type { ChoiceProps } from './Segmented.tsx';

interface Props extends ChoiceProps {
  /** A quieter remark beside each option. */
  details?: readonly string[];
  /** Shows only the chevron, beside something else that names the choice. */
  bare?: boolean;
  onOpen?(): void;
}

const MARGIN_PX = 4;

/** Under the button if there is room, else over it, and always inside the window. */
function place(list: HTMLElement, button: DOMRect): void {
  const { width, height } = list.getBoundingClientRect();
  const fitsBelow = button.bottom + height + 2 * MARGIN_PX <= window.innerHeight;
  const top = fitsBelow ? button.bottom + MARGIN_PX : button.top - height - MARGIN_PX;
  list.style.top = `${clamp(top, MARGIN_PX, window.innerHeight - height - MARGIN_PX)}px`;
  list.style.left = `${clamp(button.left, MARGIN_PX, window.innerWidth - width - MARGIN_PX)}px`;
}

/** A drop-down list drawn in the page: a native one is a window of its own, which hosts handle badly. */
export function Select({ label, options, details, value, onChange, bare, onOpen }: Props) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const [active, setActive] = useState<number | null>(null);

  const isOpen = active !== null;
  useEffect(() => {
    if (isOpen) onOpen?.();
  }, [isOpen, onOpen]);

  useLayoutEffect(() => {
    if (active === null || active >= options.length || !list.current || !button.current) return;
    place(list.current, button.current.getBoundingClientRect());
    list.current.children[active]?.scrollIntoView({ block: 'nearest' });
  }, [active, options.length]);

  const choose = (index: number) => {
    setActive(null);
    onChange(index);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const next = indexAfterKey(event.key, active ?? value, options.length);
    if (next !== null) setActive(active === null ? Math.max(0, value) : next);
    else if (active !== null && event.key === 'Enter') choose(active);
    else if (active !== null && event.key === 'Escape') setActive(null);
    else return;
    event.preventDefault();
  };

  return (
    <>
      <button
        ref={button}
        type="button"
        className={`button plain ${bare ? 'square' : 'select'}`}
        role="combobox"
        aria-label={label}
        aria-expanded={active !== null}
        aria-controls={id}
        aria-activedescendant={active === null ? undefined : `${id}-${active}`}
        onClick={({ currentTarget }) => {
          currentTarget.focus(); // Safari does not focus a clicked button.
          setActive(active === null ? Math.max(0, value) : null);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setActive(null)}
      >
        <span className={bare ? 'unseen' : undefined}>{options[value]}</span>
        <Icon name="chevron" />
      </button>
      {active !== null && (
        <div
          ref={list}
          id={id}
          className="list"
          role="listbox"
          aria-label={label}
          onMouseDown={(event) => event.preventDefault()}
        >
          {[...options.entries()].map(([index, option]) => (
            <button
              key={index}
              id={`${id}-${index}`}
              type="button"
              role="option"
              tabIndex={-1}
              className={index === active ? 'active' : undefined}
              aria-selected={index === value}
              onPointerMove={() => setActive(index)}
              onClick={() => choose(index)}
            >
              <Icon name="check" />
              {option}
              {details?.[index] && <small>{details[index]}</small>}
            </button>
          ))}
        </div>
      )}
    </>
  );
}
