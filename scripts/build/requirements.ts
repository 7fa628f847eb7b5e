import { aptCommand, aptInstall, aptUnpack, isRoot, usesApt } from './apt.ts';
import { type Purpose, TOOLS, type Tool, unpackedFolder } from './tools.ts';

const system = (): 'darwin' | 'win32' | undefined =>
  process.platform === 'darwin' || process.platform === 'win32' ? process.platform : undefined;

function missingTools(purposes: readonly Purpose[]): Tool[] {
  const other = system();
  return purposes
    .flatMap((purpose): Tool[] => TOOLS[purpose])
    .filter((tool) => (!other || tool[other]) && !tool.isPresent());
}

function howToInstall(tools: readonly Tool[]): string {
  const other = system();
  if (other) return tools.map((tool) => `For ${tool.name}: ${tool[other]}.`).join(' ');
  if (usesApt()) return `Run: ${aptCommand(tools.map((tool) => tool.apt[0]))}`;
  return `Install ${tools.length > 1 ? 'them' : 'it'} with this system's package manager.`;
}

/** Throws one line that names what is missing and how to install it on this system. */
export function requireTools(...purposes: Purpose[]): void {
  const missing = missingTools(purposes);
  const names = missing.filter((tool) => !tool.optional).map((tool) => tool.name);
  if (names.length === 0) return;
  const list = new Intl.ListFormat('en-GB').format(names);
  throw new Error(
    `${list} ${names.length > 1 ? 'are' : 'is'} needed and not installed. ${howToInstall(missing)}`,
  );
}

/** Installs what is missing on Debian and Ubuntu; elsewhere throws as requireTools does. */
export function provideTools(...purposes: Purpose[]): void {
  const missing = usesApt() ? missingTools(purposes) : [];
  const toInstall = missing.filter((tool) => !tool.isService);
  // Nobody is asked for a password on account of an optional package alone.
  if (toInstall.some((tool) => !tool.optional || isRoot())) aptInstall(toInstall.map((tool) => tool.apt));
  for (const tool of missing) if (tool.isService) aptUnpack(tool.apt, unpackedFolder());
  requireTools(...purposes);
}
