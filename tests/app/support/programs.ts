import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

/** A program that runs beside the app until it is stopped, or the test ends. `lines` gathers what it prints. */
export function runBeside(program: string, args: string[], env = {}) {
  const child = spawn(program, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(child, 'exit');
  const lines: string[] = [];
  let unfinished = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    const whole = (unfinished + text).split('\n');
    unfinished = whole.pop();
    lines.push(...whole);
  });
  const stop = async (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    await ended;
  };
  onTestFinished(() => stop());
  return { lines, stop };
}
