import { useEffect } from 'react';
import { typedBridge } from '../bridge/bridge.ts';
import { createStore } from '../state/store.ts';
import type { DeviceStatus, FromApp, OscStatus, PlayerStatus, Requests, ToApp } from './protocol.ts';

export const app = typedBridge<FromApp, ToApp>();

export const player = createStore<PlayerStatus | null>(null);
export const devices = createStore<DeviceStatus | null>(null);
export const osc = createStore<OscStatus | null>(null);
app.on('osc', osc.set);
app.on('player', player.set);
app.on('devices', devices.set);

// A reply to the page before a restart must not be taken for one to this page.
let lastId = Date.now();

export function request<Type extends keyof Requests>(
  type: Type,
  details: Parameters<Requests[Type]>[0],
): Promise<ReturnType<Requests[Type]>> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const stopListening = app.on('reply', (reply) => {
      if (reply.id !== id) return;
      stopListening();
      resolve(reply.value as ReturnType<Requests[Type]>);
    });
    app.post({ type, id, ...details });
  });
}

export function playFiles([path, ...others]: string[]): void {
  if (path) app.post({ type: 'openFile', path, others });
}

let takeDropped = playFiles;
app.on('dropped', ({ paths }) => takeDropped(paths));

/** Dropped files go to the caller rather than to the player, for as long as it is rendered. */
export function useDroppedFiles(take: (paths: string[]) => void): void {
  useEffect(() => {
    takeDropped = take;
    return () => {
      takeDropped = playFiles;
    };
  }, [take]);
}
