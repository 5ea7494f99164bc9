import { constants } from 'node:os';
import { startWorker, type WorkerOptions } from './start-worker.js';

const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const;
/** One Ctrl-C can arrive twice: from the terminal, and passed on by `npm` or `npx`. */
const ECHO_MS = 150;

/**
 * Makes this process a worker, until a signal tells it to hand its jobs back; a second signal
 * ends it at once. If it was forked, it tells its parent when it is ready, and stops with it.
 */
export async function runWorkerProcess(options: WorkerOptions): Promise<void> {
  const worker = startWorker(options);
  const stopped = new Promise<void>((resolve) => {
    let signalledAt: number | undefined;
    const onSignal = (signal: NodeJS.Signals): void => {
      if (signalledAt === undefined) {
        signalledAt = performance.now();
        resolve();
      } else if (signal !== 'SIGINT' || performance.now() - signalledAt > ECHO_MS) {
        process.exit(128 + constants.signals[signal]);
      }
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
