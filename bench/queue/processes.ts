import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';

const BUILT_WORKER = createRequire(import.meta.url).resolve('#workers/queue-worker');

export interface WorkerSettings {
  redis: string;
  concurrency?: number;
  /** One of the benchmark's own workers, in place of the built one. */
  entry?: URL;
}

/** A worker that logs as usual, to nowhere. It says "ready", and stops when this process does. */
export function forkWorker({ redis, concurrency = 1, entry }: WorkerSettings): ChildProcess {
  return fork(entry ?? BUILT_WORKER, {
    execArgv: entry ? ['--import', 'tsx'] : [],
    env: {
      ...process.env,
      REDIS_URL: redis,
      KNIFEPLAN_PREFIX: '',
      KNIFEPLAN_CONCURRENCY: String(concurrency),
    },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
}

export async function killWorker(worker: ChildProcess): Promise<void> {
  if (worker.kill('SIGKILL')) await once(worker, 'exit');
}

export async function withWorkers<Figures>(
  count: number,
  settings: WorkerSettings,
  measure: (workers: ChildProcess[]) => Promise<Figures>,
): Promise<Figures> {
  const workers = Array.from({ length: count }, () => forkWorker(settings));
  try {
    await Promise.all(workers.map(untilReady));
    return await measure(workers);
  } finally {
    await Promise.all(workers.map(killWorker));
  }
}

function untilReady(worker: ChildProcess): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.once('message', resolve);
    worker.once('exit', (code) => reject(new Error(`A worker exited with code ${code}.`)));
  });
}
