import '../theme/theme.css';
import '../controls/controls.css';
import { createRoot } from 'react-dom/client';
import { connect, fallSilent } from '../bridge/bridge.ts';
import { defineColourVariables } from '../theme/tokens.ts';
import { Editor } from './Editor.tsx';
import type { Extension } from './extension.ts';
import { leaveSpaceToHost, refuseReload } from './keys.ts';

export function mountEditor(extension: Extension = {}): void {
  defineColourVariables();
  leaveSpaceToHost();
  refuseReload();
  const root = createRoot(document.body.appendChild(document.createElement('div')), {
    onUncaughtError(error) {
      console.error(error);
      fallSilent();
    },
  });
  // A canvas does not draw its text again when a font arrives.
  const fonts = [500, 600].map((weight) => document.fonts.load(`${weight} 1em Barlow`));
  void Promise.allSettled(fonts).then(() => root.render(<Editor {...extension} />));
  connect();
}
