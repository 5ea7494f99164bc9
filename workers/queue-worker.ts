import { runWorkerProcess } from '../src/queue/worker/worker-process.js';

// A worker for another process to fork. It finds Redis by REDIS_URL, as the command does.
const { KNIFEPLAN_PREFIX, KNIFEPLAN_CONCURRENCY } = process.env;
await runWorkerProcess({
  prefix: KNIFEPLAN_PREFIX || undefined,
  concurrency: KNIFEPLAN_CONCURRENCY ? Number(KNIFEPLAN_CONCURRENCY) : undefined,
});
