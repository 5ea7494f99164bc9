import { describe, expect, it } from 'vitest';
import { openFarm } from '../support/farm.js';
import { collect, expectSound, until } from '../support/queue.js';
import { ENDLESS, hardProblem, QUICK, SMALL } from '../support/queue-problems.js';

describe.concurrent('a fault in a job', { timeout: 150_000 }, () => {
  it.for([
    ['crashes', 'crash-thread', /The search crashed 3 times.*sabotaged/],
    ['runs out of memory', 'exhaust-thread', /The search crashed 3 times.*memory/],
  ])('its thread %s: three tries, then failed; the worker lives', async ([, FAULT, error], t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    const id = await client.submit(hardProblem(), ENDLESS);
    const job = follow(id);
    const worker = await spawnWorker({ env: { FAULT }, preloads: ['break-search'] });

    expect((await job.end()).error).toMatch(error);
    expect(job.count('started')).toBe(3);
    expect((await client.result(id)).steps).toHaveLength(80);
    expect((await follow(await client.submit(SMALL, QUICK)).end()).type).toBe('completed');
    expect(worker.child.exitCode).toBeNull();
  });

  it('it kills every worker: failed after the fourth, and the rest of its batch runs', async (t) => {
    const { client, follow, spawnWorker, command } = await openFarm(t);
    const id = await client.submit(hardProblem(), { ...ENDLESS, batch: 'night' });
    const job = follow(id);
    const doomed = { env: { FAULT: 'kill-worker' }, preloads: ['break-search'] };
    await (await spawnWorker(doomed)).exited;
    await client.submit(SMALL, { ...QUICK, batch: 'night' });
    for (const _death of [2, 3, 4]) await (await spawnWorker(doomed)).exited;
    const survivor = await spawnWorker(doomed);

    expect((await job.end()).error).toMatch(/^4 workers died/);
    expect(job.count('started')).toBe(4);
    expect((await client.result(id)).steps).toHaveLength(80);
    expect(survivor.child.signalCode).toBeNull();
    const commands = [
      ['report', 'night'],
      ['watch', '--batch', 'night'],
      ['watch', id],
    ].map((args) => command(args));
    expect(await Promise.all(commands.map(({ exited }) => exited))).toEqual([1, 1, 1]);
    expect((await client.batch('night')).counts).toMatchObject({ failed: 1, completed: 1 });
  });

  it('it is cancelled while waiting, delayed, running elsewhere or ended', async (t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    const worker = await spawnWorker();
    const running = await client.submit(hardProblem(), ENDLESS);
    const waiting = await client.submit(SMALL);
    const delayed = await client.submit(SMALL, { startAt: { inMs: 3_600_000 } });
    const before = await until(() => client.result(running));

    for (const id of [waiting, delayed, running]) {
      const job = follow(id);
      const askedAt = Date.now();
      expect(await client.cancel(id)).toEqual([id]);
      const end = await job.end();
      expect(end.type).toBe('cancelled');
      expect(Date.parse(end.at) - askedAt).toBeLessThan(1000);
      expect(await client.cancel(id)).toEqual([]);
      expect((await client.job(id)).seq).toBe(end.seq);
    }

    expect((await client.result(running)).knifeChanges).toBeLessThanOrEqual(before.knifeChanges);
    expect(await client.result(waiting)).toBeNull();
    await follow(await client.submit(SMALL, QUICK)).end();
    expect(worker.seen.stderr).not.toContain(waiting);
  });

  it('its subscriber stalls: the job does not wait, and nothing piles up', async (t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    const id = await client.submit(hardProblem(600), { timeMs: 8000, threads: 1 });
    const stalled = client.events(id);
    const first = (await stalled.next()).value;
    const prompt = follow(id);
    await spawnWorker();
    const end = await prompt.end();

    const rest = await collect(stalled);
    expectSound([first, ...rest]);
    expect(prompt.count('improved')).toBeGreaterThan(1);
    expect(rest.filter(({ type }) => type === 'improved')).toHaveLength(1);
    expect(rest.at(-1)).toEqual(end);
  });
});
