// Submits a problem with plain BullMQ, as a producer in any language can, and waits for its plan.
// Needs a Redis at REDIS_URL and a worker:  node examples/bullmq.js FILE.json
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Queue, QueueEvents } from 'bullmq';

const problem = JSON.parse(await readFile(process.argv[2], 'utf8'));
const connection = { url: process.env.REDIS_URL };
const queue = new Queue('knifeplan', { connection });
// From the start of the stream, so that a job that ends at once is not missed.
const events = new QueueEvents('knifeplan', { connection, lastEventId: '0' });

const jobId = randomUUID();
events.on('progress', (event) => {
  if (event.jobId === jobId) console.log(`Best so far: ${event.data.knifeChanges}`);
});

try {
  const job = await queue.add('plan', { problem, options: { timeMs: 5000 } }, { jobId });
  const { knifeChanges, asListed } = await job.waitUntilFinished(events);
  console.log(`${knifeChanges} knife changes, against ${asListed} as listed`);
} finally {
  await Promise.all([queue.close(), events.close()]);
}
