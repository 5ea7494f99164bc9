import { describe, expect, it } from 'vitest';
import { LOCK_MS } from '../../src/queue/worker/process-ticket.js';
import { openFarm, type Process, timed } from '../support/farm.js';
import { until } from '../support/queue.js';
import { ENDLESS, hardProblem } from '../support/queue-problems.js';

/** An exit waits for the search threads, so where it is timed they keep their usual priority. */
const UNYIELDING = { env: { NODE_OPTIONS: '' } };

describe.concurrent('a fault in a worker', { timeout: 120_000 }, () => {
  it('killed three times in one job: others go on from its plan, for the time left', async (t) => {
    const { client, follow, spawnWorker, runnerOf } = await openFarm(t);
    const id = await client.submit(hardProblem(), { timeMs: 12_000, threads: 1 });
    const job = follow(id);
    await spawnWorker();
    await until(() => job.count('improved') > 0);

    const killed: Process[] = [];
    let usedMs = 0;
    for (const death of [1, 2, 3]) {
      const victim = await runnerOf(id, killed);
      usedMs = await until(async () => {
        const { elapsedMs } = await client.job(id);
        return elapsedMs > usedMs + 1000 ? elapsedMs : 0;
      });
      victim.child.kill('SIGKILL');
      killed.push(victim);
      const takeover = timed(() => until(() => job.count('started') === death + 1));
      const heir = await spawnWorker();
      expect((await takeover).ms).toBeLessThan(15_000);
      await heir.untilLogged('Resumed');
    }

    const end = await job.end();
    const lastStart = job.events.findLast(({ type }) => type === 'started');
    expect(end).toMatchObject({ type: 'completed', result: { stopReason: 'time' } });
    expect(end.result.elapsedMs).toBeGreaterThan(11_900);
    expect(Date.parse(end.at) - Date.parse(lastStart.at)).toBeLessThan(12_000 - usedMs + 2000);
  });

  it('SIGTERM: it stores its best, hands back and exits; that is no death', async (t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    const id = await client.submit(hardProblem(), ENDLESS);
    const job = follow(id);

    for (const turn of [1, 2, 3, 4, 5]) {
      const worker = await spawnWorker(UNYIELDING);
      await until(() => job.count('started') === turn);
      if (turn === 1) await until(() => job.count('improved') > 0);
      worker.child.kill('SIGTERM');
      const { value: exitCode, ms } = await timed(() => worker.exited);
      expect([exitCode, ms < 5000]).toEqual([0, true]);
      expect(await client.job(id)).toMatchObject({ state: 'waiting', workers: [] });
      expect(await client.workers()).toEqual([]);
    }

    await client.cancel(id);
    expect((await job.end()).result.steps).toHaveLength(80);
  });

  it('frozen, and woken after a takeover: it stops, and publishes nothing worse', async (t) => {
    const { client, follow, spawnWorker, runnerOf } = await openFarm(t);
    await Promise.all([spawnWorker(), spawnWorker()]);
    const id = await client.submit(hardProblem(300), ENDLESS);
    const job = follow(id);
    await until(() => job.count('improved') > 0);

    const sleeper = await runnerOf(id);
    sleeper.child.kill('SIGSTOP');
    const heir = await runnerOf(id, [sleeper]);
    sleeper.child.kill('SIGCONT');
    await sleeper.untilLogged('another worker has taken over');

    expect(await runnerOf(id)).toBe(heir);
    await client.cancel(id);
    expect((await job.end()).type).toBe('cancelled');
    expect(job.count('started')).toBe(2);
  });

  it('a search far longer than the lock keeps it', async (t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    await Promise.all([spawnWorker(), spawnWorker()]);
    const job = follow(await client.submit(hardProblem(), { timeMs: 4 * LOCK_MS, threads: 1 }));
    expect((await job.end()).type).toBe('completed');
    expect(job.count('started')).toBe(1);
  });

  it('one of the workers of a parallel job is killed: the other ends it', async (t) => {
    const { client, follow, spawnWorker, runnerOf } = await openFarm(t);
    await Promise.all([spawnWorker(), spawnWorker()]);
    const id = await client.submit(hardProblem(), { timeMs: 6000, threads: 1, parallel: 2 });
    const job = follow(id);
    await until(async () => (await client.job(id)).workers.length === 2);
    (await runnerOf(id)).child.kill('SIGKILL');
    expect(await job.end()).toMatchObject({ type: 'completed', result: { stopReason: 'time' } });
  });

  it('a job is cancelled within 1 s while its worker is frozen', async (t) => {
    const { client, follow, spawnWorker } = await openFarm(t);
    const worker = await spawnWorker();
    const id = await client.submit(hardProblem(), ENDLESS);
    const job = follow(id);
    await until(() => job.count('improved') > 0);
    worker.child.kill('SIGSTOP');

    const askedAt = Date.now();
    await client.cancel(id);
    worker.child.kill('SIGCONT');
    await worker.untilLogged('the job has ended');
    const end = await job.end();
    expect(end).toMatchObject({ type: 'cancelled', result: { stopReason: 'cancelled' } });
    expect(Date.parse(end.at) - askedAt).toBeLessThan(1000);
  });
});

describe('a worker that gets SIGTERM with Redis gone', () => {
  it('exits within 5 s, or at once on a second signal', async (t) => {
    const { client, redis, spawnWorker, runnerOf } = await openFarm(t);
    const [patient, hurried] = await Promise.all([1, 2].map(() => spawnWorker(UNYIELDING)));
    const ids = await client.submitAll(Array(2).fill({ problem: hardProblem() }), ENDLESS);
    for (const id of ids) await runnerOf(id);
    await redis.kill();

    const exits = Promise.all([patient, hurried].map(({ exited }) => timed(() => exited)));
    for (const { child } of [patient, hurried]) child.kill('SIGTERM');
    await hurried.untilLogged('Stopping');
    hurried.child.kill('SIGTERM');
    const [slow, quick] = await exits;
    expect([slow.value, quick.value]).toEqual([0, 143]);
    expect(slow.ms).toBeLessThan(5000);
    expect(quick.ms).toBeLessThan(slow.ms);
  });
});
