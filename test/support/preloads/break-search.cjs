// Breaks a worker's search in the way that FAULT names, just after it has sent out a large plan.
// The search of a small problem is left alone.
const { syncBuiltinESMExports } = require('node:module');
const { serialize } = require('node:v8');
const threads = require('node:worker_threads');

const LARGE_BYTES = 1000;
const TIME_TO_STORE_MS = 500;

const FAULTS = {
  'crash-thread'() {
    throw new Error('sabotaged');
  },
  'exhaust-thread'() {
    for (let hoard; ; ) hoard = { hoard };
  },
  'kill-worker'() {
    process.kill(process.pid, 'SIGKILL');
  },
};

if (threads.isMainThread) {
  threads.Worker = class extends threads.Worker {
    constructor(file, options) {
      super(file, { ...options, resourceLimits: { maxOldGenerationSizeMb: 48 } });
    }
  };
  syncBuiltinESMExports();
} else {
  const post = threads.parentPort.postMessage.bind(threads.parentPort);
  threads.parentPort.postMessage = (message) => {
    post(message);
    if (serialize(message).length < LARGE_BYTES) return;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TIME_TO_STORE_MS);
    FAULTS[process.env.FAULT]();
  };
}
