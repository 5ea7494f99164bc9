import { Queue } from 'bullmq';
import { SMALL } from '../../test/support/queue-problems.js';
import { withWorkers } from './processes.js';
import { metered, type Rig, until, untilCompleted, withRig } from './rig.js';

const JOBS_AT_ONCE = 1000;

type Row = Record<string, number | string>;

/** Both rates run from the first job added to the last one completed, on one worker process. */
export async function tinyJobs(jobs: number, concurrency: number): Promise<Row[]> {
  const bare = await withRig((rig) =>
    withWorkers(1, { ...rig, concurrency, entry: new URL('bare-worker.ts', import.meta.url) }, () =>
      metered(rig, () => runBare(rig, jobs)),
    ),
  );
  const ours = await withRig((rig) =>
    withWorkers(1, { ...rig, concurrency }, () => metered(rig, () => runOurs(rig, jobs))),
  );
  return Object.entries({ 'bare BullMQ': bare, knifeplan: ours }).map(([queue, spent]) => ({
    queue,
    concurrency,
    'jobs/s': Math.round(jobs / spent.seconds),
    'of bare': `${Math.round((100 * bare.seconds) / spent.seconds)}%`,
    'bytes/job': Math.round(spent.bytes / jobs),
    'scripts/job': +(spent.scripts / jobs).toFixed(1),
    'commands/job': Math.round(spent.commands / jobs),
    'Redis CPU ms/job': +(spent.cpuMs / jobs).toFixed(2),
  }));
}

async function runBare({ raw }: Rig, jobs: number): Promise<void> {
  const queue = new Queue('bare', { connection: raw });
  for (const count of portionsOf(jobs)) {
    await queue.addBulk(Array(count).fill({ name: 'plan', data: { problem: SMALL, options: {} } }));
  }
  await until(async () => (await queue.getCompletedCount()) === jobs);
  await queue.close();
}

async function runOurs(rig: Rig, jobs: number): Promise<void> {
  for (const count of portionsOf(jobs)) {
    await rig.client.submitAll(Array(count).fill({ problem: SMALL }), { batch: 'tiny' });
  }
  await untilCompleted(rig, 'tiny');
}

function* portionsOf(jobs: number): Generator<number> {
  for (let left = jobs; left > 0; left -= JOBS_AT_ONCE) yield Math.min(left, JOBS_AT_ONCE);
}
