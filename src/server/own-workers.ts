import { fork } from 'node:child_process';
import { once, setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RedisOptions } from '../queue/redis/address.js';

const RESTART_MS = 1000;

export interface OwnWorkersSettings extends RedisOptions {
  count: number;
  logLevel?: string;
  onDeath(message: string): void;
}

export interface OwnWorkers {
  /** Waits for them to store their best plans and hand their jobs back. */
  stop(): Promise<void>;
}

/** Keeps worker processes running beside this one. They end with it, even when it is killed. */
export function startOwnWorkers(settings: OwnWorkersSettings): OwnWorkers {
  const stopping = new AbortController();
  setMaxListeners(settings.count, stopping.signal);
  const lives = Array.from({ length: settings.count }, () => keepAlive(settings, stopping.signal));
  return {
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all(lives);
    },
  };
}

async function keepAlive(settings: OwnWorkersSettings, stopping: AbortSignal): Promise<void> {
  const { redis, prefix, logLevel, onDeath } = settings;
  const entry = createRequire(import.meta.url).resolve('#workers/queue-worker');
  const env = {
    ...process.env,
    ...(redis && { REDIS_URL: redis }),
    ...(prefix && { KNIFEPLAN_PREFIX: prefix }),
    ...(logLevel && { KNIFEPLAN_LOG_LEVEL: logLevel }),
  };
  while (!stopping.aborted) {
    // In a group of its own: Ctrl-C and our signal would make two, which ends a worker at once.
    const worker = fork(entry, {
      env,
      execArgv: [],
      detached: true,
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    const stop = (): void => void worker.kill('SIGTERM');
    stopping.addEventListener('abort', stop);
    const cause = await once(worker, 'exit').then(
      ([code, signal]) => signal ?? `exit code ${code}`,
      (error: Error) => error.message,
    );
    stopping.removeEventListener('abort', stop);
    if (stopping.aborted) return;
    onDeath(`A worker process ended (${cause}), and is replaced.`);
    await sleep(RESTART_MS);
  }
}
