import { parseProblem } from '../../src/model/parse-problem.js';
import { costOf, stepsOf } from '../../src/model/plan.js';
import { claim } from '../../src/queue/store/claim.js';
import { readJob } from '../../src/queue/store/read-job.js';
import { release } from '../../src/queue/store/release.js';
import { storeFindings } from '../../src/queue/store/store-findings.js';
import { SMALL } from './queue-problems.js';

const PROGRESS = { usedMs: 10, iterations: 0 };

/** Plays a worker's part by hand, for tests that need its writes in an exact order. */
export async function takeSeat(store, jobId: string, run = 'worker/1') {
  const { job } = await readJob(store, jobId);
  const claimed = await claim(store, { jobId, ticket: job.ticket, seat: 1, run });
  const seat = { jobId, jobNumber: job.info.number, index: 1, run };
  return {
    claimed,
    /** Stores a plan that claims this cost, and with a `stopReason` ends the job. */
    find: (knifeChanges?: number, { lowerBound = 1, stopReason = undefined } = {}) =>
      storeFindings(store, seat, PROGRESS, {
        plan: knifeChanges === undefined ? undefined : resultCosting(knifeChanges),
        lowerBound,
        stopReason,
      }),
    release: (failure?: Parameters<typeof release>[3]) => release(store, seat, PROGRESS, failure),
  };
}

function resultCosting(knifeChanges: number) {
  const problem = parseProblem(SMALL);
  const steps = stepsOf(problem.patterns, problem);
  const figures = { lowerBound: 1, optimal: false, stopReason: null, seed: 1, elapsedMs: 1 };
  return { ...figures, knifeChanges, asListed: costOf(problem), steps };
}
