import { bridge } from '../bridge/bridge.ts';
import { mountEditor } from '../shell/mount.tsx';
import { MonitorBar } from './MonitorBar.tsx';
import { keepInBrowser } from './own-files.ts';

let firstVersion: string | undefined;
// After an upgrade of the monitor, this page is the old one.
bridge.on('hello', ({ version }) => {
  firstVersion ??= version;
  if (version !== firstVersion) location.reload();
});

keepInBrowser();
mountEditor({ Bar: MonitorBar });
