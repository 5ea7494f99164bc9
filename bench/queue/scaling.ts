import { hardProblem } from '../../test/support/queue-problems.js';
import { withWorkers } from './processes.js';
import { metered, untilCompleted, withRig } from './rig.js';

const JOBS = 20;
const PATTERNS = 100;

/** One batch of fixed iterations on one single-thread worker, and then on two. */
export async function scaling(iterations: number): Promise<Record<string, number>[]> {
  const submissions = Array.from({ length: JOBS }, (_, index) => ({
    problem: hardProblem(PATTERNS, index + 1),
  }));
  const secondsOn = (workers: number): Promise<number> =>
    withRig((rig) =>
      withWorkers(workers, rig, async () => {
        const { seconds } = await metered(rig, async () => {
          await rig.client.submitAll(submissions, { batch: 'fixed', iterations, threads: 1 });
          await untilCompleted(rig, 'fixed');
        });
        return seconds;
      }),
    );
  const times = [await secondsOn(1), await secondsOn(2)];
  return times.map((seconds, index) => ({
    workers: index + 1,
    seconds: +seconds.toFixed(1),
    'speed-up': +(times[0] / seconds).toFixed(2),
  }));
}
