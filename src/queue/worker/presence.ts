import { hostname } from 'node:os';
import { checkIn, type Presence } from '../store/check-in.js';
import type { WorkerContext } from './context.js';
import { repeat } from './repeat.js';

const BEAT_MS = 1000;
const ALIVE_FOR_MS = 5000;

/** Lists the worker among the living. Gives the function that takes it off the list. */
export async function keepPresence(
  { id, concurrency, store, runs }: WorkerContext,
  onError: (error: unknown) => void,
): Promise<() => Promise<void>> {
  const identity = { id, host: hostname(), pid: process.pid, concurrency, startedAt: Date.now() };
  const presence = (): Presence => ({
    ...identity,
    slots: concurrency - [...runs].filter((run) => !run.hasDeadline).length,
  });
  const beat = (): Promise<void> => checkIn(store, presence(), ALIVE_FOR_MS);
  await beat();
  const stop = repeat(BEAT_MS, beat, onError);
  return () => {
    stop();
    return checkIn(store, presence(), 0);
  };
}
