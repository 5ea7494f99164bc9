import { HEURISTICS, type HeuristicName } from '../../model/methods.js';
import type { Draft } from '../draft.js';
import { type Instance, rollCount } from '../instance.js';
import type { Link } from '../link.js';
import { Meter, unlessAbandoned } from '../meter.js';
import { runHeuristic } from './index.js';

/**
 * What each heuristic may take, so that the wait for a first plan grows only with the input.
 * The one that is mostly best needs about 500 a roll at worst, and always gets to finish.
 */
const BASE_WORK = 20_000_000;
const WORK_PER_ROLL: Record<HeuristicName, number> = {
  'most-common-width': Number.POSITIVE_INFINITY,
  'largest-common-set': 200,
  hybrid: 200,
};

/** The best of the plan at hand and of those heuristics that finish in time. */
export function firstPlan(instance: Instance, link: Link): Draft {
  let best = link.best();
  for (const name of HEURISTICS) {
    const allowance = BASE_WORK + WORK_PER_ROLL[name] * rollCount(instance);
    const meter = new Meter((done) => done < allowance && !link.shouldStop());
    const draft = unlessAbandoned(() => runHeuristic(name, instance, meter));
    if (draft && draft.cost < best.cost) best = draft;
  }
  return best;
}
