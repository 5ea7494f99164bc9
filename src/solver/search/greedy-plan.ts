import type { Draft } from '../draft.js';
import type { Tables } from '../tables/tables.js';
import { greedyRoute } from './greedy-route.js';
import type { Workshop } from './workshop.js';

/** Where it takes more to rank a bag's neighbours, annealing is the better use of the time. */
const WORK_PER_BAG = 70_000;
const SPARE_WORK = 500_000;

/**
 * Puts the working plan on a greedy route, and mends each join. On hundreds of patterns, annealing
 * takes twice as long to find a route as good. Undefined if it gives up.
 */
export function greedyPlan(
  { plan, neighbours, mender }: Workshop,
  { pairBounds, work }: Tables,
  shouldStop: () => boolean,
): Draft | undefined {
  const { bagCount, bagAt } = plan.route;
  const allowance = work.done + SPARE_WORK;
  const lists = [];
  for (let bag = 0; bag < bagCount; bag++) {
    if (work.done > allowance + bag * WORK_PER_BAG || shouldStop()) return undefined;
    lists.push(neighbours.of(bag));
  }
  plan.load({ ...plan.toDraft(), route: greedyRoute(lists, pairBounds) });
  for (let slot = 1; slot <= bagCount && !shouldStop(); slot++) {
    mender.mend(bagAt[slot - 1], bagAt[slot]);
    plan.commit();
  }
  return plan.toDraft();
}
