import { describe, expect, it } from 'vitest';
import { batchInfoSchema, jobInfoSchema, workerInfoSchema } from '../../../src/model/job.js';
import { createClient } from '../../../src/queue/client/create-client.js';
import { openQueue, until } from '../../support/queue.js';
import { ENDLESS, hardProblem, SMALL } from '../../support/queue-problems.js';

describe('listing', () => {
  it('filters and pages jobs, the newest first', async (t) => {
    const { client } = await openQueue(t);
    const night = await client.submitAll(Array(620).fill({ problem: SMALL }), { batch: 'night' });
    const single = await client.submit(SMALL);
    for (const id of [night[3], night[600], single]) await client.cancel(id);
    const ids = async (options) => (await client.list(options)).map(({ id }) => id);

    const page = await client.list();
    expect(page.map((job) => jobInfoSchema.parse(job))).toHaveLength(50);
    expect(await ids({ before: page[1].number, limit: 2 })).toEqual([night[618], night[617]]);
    expect(await ids({ limit: 1000 })).toEqual([single, ...night.toReversed()]);
    expect(await ids({ state: 'cancelled' })).toEqual([single, night[600], night[3]]);
    expect(await ids({ state: 'cancelled', batch: 'night', limit: 1 })).toEqual([night[600]]);
    await expect(client.list({ state: 'done' })).rejects.toThrow('Option "state" is "done"');
  });

  it('pages batches, with their counts', async (t) => {
    const { client } = await openQueue(t);
    for (const batch of ['monday', 'tuesday', 'monday']) await client.submit(SMALL, { batch });
    const [tuesday] = await client.batches({ limit: 1 });
    expect(batchInfoSchema.parse(tuesday)).toMatchObject({ name: 'tuesday', ended: false });
    expect(await client.batches({ before: tuesday.number })).toMatchObject([
      { name: 'monday', jobs: 2, counts: { waiting: 2, running: 0 } },
    ]);
  });

  it('shows a delayed job as waiting once its time has come, with no worker alive', async (t) => {
    const { client } = await openQueue(t);
    await client.submit(SMALL, { startAt: { inMs: 3_600_000 } });
    await client.submit(SMALL, { startAt: { inMs: 200 } });
    await until(async () => (await client.stats()).oldestWaitMs > 0);
    expect(await client.stats()).toMatchObject({ jobs: { delayed: 1, waiting: 1 }, workers: 0 });
  });

  it('shows who is alive, and what each is doing', async (t) => {
    const { client, addWorker } = await openQueue(t);
    const busy = addWorker({ concurrency: 2 });
    const id = await client.submit(hardProblem(), ENDLESS);
    await until(() => client.result(id));
    const idle = addWorker();
    await idle.ready;

    expect((await client.workers()).map((worker) => workerInfoSchema.parse(worker))).toMatchObject([
      { id: busy.id, pid: process.pid, concurrency: 2, jobs: [{ id, state: 'running' }] },
      { id: idle.id, jobs: [] },
    ]);
    await idle.close();
    expect((await client.stats()).workers).toBe(1);
  });

  it('keeps installations with different prefixes apart', async (t) => {
    const { client, redis, closing } = await openQueue(t);
    await client.submit(SMALL);
    expect(await closing(createClient({ redis: redis.url, prefix: 'mill2' })).list()).toEqual([]);
  });
});
