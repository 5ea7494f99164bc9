import { setTimeout as sleep } from 'node:timers/promises';
import { hardProblem } from '../../test/support/queue-problems.js';
import { withWorkers } from './processes.js';
import { metered, untilCompleted, withRig } from './rig.js';

const PATTERNS = 100;

/** What one worker costs Redis while it searches with a deadline, which is its dearest work. */
export function busyWorker(seconds: number): Promise<Record<string, number>[]> {
  return withRig(async (rig) => {
    const alone = await metered(rig, () => sleep(seconds * 1000));
    const busy = await withWorkers(1, rig, () =>
      metered(rig, async () => {
        const finishBy = { inMs: seconds * 1000 };
        await rig.client.submit(hardProblem(PATTERNS), { batch: 'night', finishBy, threads: 1 });
        // Asking whether it has ended would cost Redis more than the worker does.
        await sleep(finishBy.inMs);
      }).finally(() => untilCompleted(rig, 'night')),
    );
    const cpuMsPerSecond = busy.cpuMs / busy.seconds - alone.cpuMs / alone.seconds;
    const keys = await rig.raw.keys('*:knifeplan-store:*');
    const sizes = await Promise.all(keys.map((key) => rig.raw.memory('USAGE', key)));
    return [
      {
        'scripts/s': +(busy.scripts / busy.seconds).toFixed(1),
        'commands/s': Math.round(busy.commands / busy.seconds),
        'Redis CPU ms/s': +cpuMsPerSecond.toFixed(2),
        'workers at half a core': Math.round(500 / cpuMsPerSecond),
        'bytes/job': sizes.reduce((sum: number, size) => sum + (size ?? 0), 0),
      },
    ];
  });
}
