import { hardProblem } from '../../test/support/queue-problems.js';
import { withWorkers } from './processes.js';
import { metered, untilCompleted, withRig } from './rig.js';

const JOBS = 20;
const PATTERNS = 100;
/** A machine's speed drifts, so the two sides take turns. */
const ROUNDS = 5;
/** Two workers may fill the machine, and then each look at the batch takes time from them. */
const POLL_MS = 200;

/** One batch of fixed iterations on one single-thread worker, and then on two. */
export async function scaling(iterations: number): Promise<object[]> {
  const submissions = Array.from({ length: JOBS }, (_, index) => ({
    problem: hardProblem(PATTERNS, index + 1),
  }));
  const secondsOn = (workers: number): Promise<number> =>
    withRig((rig) =>
      withWorkers(workers, rig, async () => {
        const { seconds } = await metered(rig, async () => {
          await rig.client.submitAll(submissions, { batch: 'fixed', iterations, threads: 1 });
          await untilCompleted(rig, 'fixed', POLL_MS);
        });
        return seconds;
      }),
    );
  const rows: object[] = [];
  const total = { one: 0, two: 0 };
  for (let round = 1; round <= ROUNDS; round++) {
    const [one, two] = [await secondsOn(1), await secondsOn(2)];
    rows.push(rowOf(round, one, two));
    total.one += one;
    total.two += two;
  }
  return [...rows, rowOf('all', total.one, total.two)];
}

function rowOf(round: number | 'all', one: number, two: number): object {
  return {
    round,
    'one worker, s': +one.toFixed(1),
    'two workers, s': +two.toFixed(1),
    'speed-up': +(one / two).toFixed(2),
  };
}
