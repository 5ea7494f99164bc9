import { constants } from 'node:os';
import { startWorker, type WorkerOptions } from './start-worker.js';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;

/**
 * Makes this process a worker, until a signal tells it to hand its jobs back; a second signal
 * ends it at once. If it was forked, it tells its parent when it is ready, and stops with it.
 */
export async function runWorkerProcess(options: WorkerOptions): Promise<void> {
  const worker = startWorker(options);
  const stopped = new Promise<void>((resolve) => {
    let isSignalled = false;
    const onSignal = (signal: NodeJS.Signals): void => {
      if (isSignalled) process.exit(128 + constants.signals[signal]);
      isSignalled = true;
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
    process.once('disconnect', resolve);
    if (process.send && !process.connected) resolve();
  }).then(() => worker.close());
  process.channel?.unref();

  await worker.ready;
  if (process.connected) process.send?.('ready');
  await stopped;
}
