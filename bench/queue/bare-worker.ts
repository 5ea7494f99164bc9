// The yardstick: a BullMQ worker that does nothing with its jobs.
import { Worker } from 'bullmq';

const worker = new Worker('bare', async () => {}, {
  connection: { url: process.env.REDIS_URL },
  concurrency: Number(process.env.KNIFEPLAN_CONCURRENCY),
});
await worker.waitUntilReady();
process.once('disconnect', () => process.exit());
process.send?.('ready');
