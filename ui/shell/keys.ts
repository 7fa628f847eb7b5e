import { useEffect } from 'react';
import { bridge } from '../bridge/bridge.ts';
import { host } from '../state/readings.ts';

const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.type === 'text');

/** The space bar runs the host's transport, so it never presses a focused button. */
export function leaveSpaceToHost(): void {
  const intercept = (event: KeyboardEvent) => {
    if (event.key !== ' ' || isTyping(event)) return;
    event.preventDefault();
    if (event.type === 'keydown' && !event.repeat) bridge.post({ type: 'hostKey', key: 'space' });
  };
  window.addEventListener('keydown', intercept, true);
  window.addEventListener('keyup', intercept, true);
}

/** WebView2 reloads the page on these keys, which would end a blind test or a study's trial. */
export function refuseReload(): void {
  const intercept = (event: KeyboardEvent) => {
    const reloads =
      ['F5', 'BrowserRefresh'].includes(event.key) ||
      (event.ctrlKey && (event.code === 'KeyR' || event.key.toLowerCase() === 'r'));
    const kind = host.get()?.kind;
    if (reloads && (kind === 'plugin' || kind === 'app')) event.preventDefault();
  };
  window.addEventListener('keydown', intercept, true);
}

/** A letter that acts wherever the focus is, for as long as the caller is rendered. */
export function useShortcut(letter: string, action: () => void): void {
  useEffect(() => {
    const listener = (event: KeyboardEvent) => {
      const modified = event.ctrlKey || event.metaKey || event.altKey;
      if (event.key.toLowerCase() === letter && !modified && !event.repeat && !isTyping(event)) action();
    };
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, [letter, action]);
}
