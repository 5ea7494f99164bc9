import * as work from './work';

export { anneal } from './annealer';
export { tryGreedyPlan } from './greedy-plan';
export { bestCost, bestKnives, bestRoute, restartFromBest } from './plan/best-plan';
export * from './proof-aids';
export { setSeed } from './random';
export { twoBestJoins } from './tables/common-widths';
export { pairBound } from './tables/pair-bounds';

export function workDone(): f64 {
  return f64(work.done);
}
