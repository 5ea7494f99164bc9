import { HEURISTICS } from '../../model/methods.js';
import type { Draft } from '../draft.js';
import { type Instance, rollCount } from '../instance.js';
import type { Link } from '../link.js';
import { Meter, unlessAbandoned } from '../meter.js';
import { runHeuristic } from './index.js';

/** What each heuristic may take, so that the wait for a first plan grows only with the input. */
const BASE_WORK = 20_000_000;
const WORK_PER_ROLL = 500;

/** The best of the plan at hand and of those heuristics that finish in time. */
export function firstPlan(instance: Instance, link: Link): Draft {
  const allowance = BASE_WORK + WORK_PER_ROLL * rollCount(instance);
  let best = link.best();
  for (const name of HEURISTICS) {
    const meter = new Meter((done) => done < allowance && !link.shouldStop());
    const draft = unlessAbandoned(() => runHeuristic(name, instance, meter));
    if (draft && draft.cost < best.cost) best = draft;
  }
  return best;
}
