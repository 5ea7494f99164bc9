import { type MessagePort, parentPort } from 'node:worker_threads';
import { loadKernel } from '../src/runner/load-kernel.js';
import type { FromThread, ToThread } from '../src/runner/messages.js';
import { ThreadLink } from '../src/runner/thread-link.js';
import { solveInstance } from '../src/solver/solve-instance.js';

const port = parentPort as MessagePort;

port.on('message', (message: ToThread) => {
  // News that arrives here is late, from a run that has ended.
  if (message.type !== 'task') return;
  const link = new ThreadLink(message, port);
  const ending = solveInstance(message.instance, message.assignment, link, loadKernel);
  link.sendNews();
  port.postMessage({ type: 'ended', ending } satisfies FromThread);
});
