import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** The same folder as plugin/bridge/SettingsFolder.h finds. */
export function settingsFolder(): string {
  const { APPDATA = join(homedir(), 'AppData/Roaming'), XDG_CONFIG_HOME = '' } = process.env;
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support/Needlework');
  if (process.platform === 'win32') return join(APPDATA, 'Needlework');
  return join(isAbsolute(XDG_CONFIG_HOME) ? XDG_CONFIG_HOME : join(homedir(), '.config'), 'needlework');
}
