import { describe, expect, it } from 'vitest';
import { reportSchema } from '../../../src/model/report.js';
import { collect, expectSound, openQueue, until } from '../../support/queue.js';
import { hardProblem, QUICK, SMALL } from '../../support/queue-problems.js';

describe('following a batch', () => {
  it("gives each job's events and a report, and a failed job holds up nothing", async (t) => {
    const { client, addWorker } = await openQueue(t);
    const failing = await client.submit(hardProblem(), { method: 'exact', batch: 'night' });
    const others = await client.submitAll(
      ['monday', 'tuesday'].map((name) => ({ name, problem: SMALL })),
      { batch: 'night' },
    );
    const following = collect(client.batchEvents('night'));
    addWorker();

    const events = await following;
    for (const id of [failing, ...others]) expectSound(events.filter(({ jobId }) => jobId === id));
    const report = reportSchema.parse(await client.report('night'));
    expect(report.rows).toMatchObject([
      { state: 'failed', error: expect.stringContaining('exact') },
      { name: 'monday', state: 'completed', asListed: 11, knifeChanges: 7, saving: 4, boundGap: 0 },
      { name: 'tuesday', state: 'completed', error: null },
    ]);
    expect(report.totals).toMatchObject({ jobs: 3, failed: 1, late: 0 });
    expect(events.filter(({ type }) => type === 'started')).toHaveLength(3);
  });

  it('pages through a large batch, and resumes with only what changed', async (t) => {
    const { client } = await openQueue(t);
    const ids = await client.submitAll(Array(520).fill({ problem: SMALL }), { batch: 'night' });
    const updates = client.batchUpdates('night');
    const pages = [(await updates.next()).value, (await updates.next()).value];
    await updates.return();
    expect(pages.flatMap(({ jobs }) => jobs.map(({ id }) => id))).toEqual(ids);

    await client.cancel(ids[7]);
    const resumed = client.batchUpdates('night', { after: pages[1].seq });
    expect((await resumed.next()).value.jobs).toMatchObject([{ id: ids[7], state: 'cancelled' }]);
    await client.cancel({ batch: 'night' });
    const rest = await collect(resumed);
    expect(rest.flatMap(({ jobs }) => jobs)).toHaveLength(519);
    expect(rest.at(-1).batch).toMatchObject({ ended: true, counts: { cancelled: 520 } });
  });

  it('ends when the batch is deleted', async (t) => {
    const { client } = await openQueue(t);
    await client.submit(SMALL, { ...QUICK, batch: 'night' });
    const events = [];
    const following = collect(client.batchEvents('night'), events);
    await until(() => events.length > 0);
    await client.delete({ batch: 'night' });
    expect((await following).map(({ type }) => type)).toEqual(['queued', 'cancelled']);
  });
});
