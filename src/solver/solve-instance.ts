import type { Method } from '../model/methods.js';
import { boundBesideSearch } from './bound-beside-search.js';
import type { Draft } from './draft.js';
import { firstPlan } from './heuristics/first-plan.js';
import { runHeuristic } from './heuristics/index.js';
import type { Instance } from './instance.js';
import { Kernel } from './kernel.js';
import type { LoadKernel } from './kernel-contract.js';
import type { Link } from './link.js';
import { Meter, unlessAbandoned } from './meter.js';
import { Prospects } from './proof/prospects.js';
import { Search } from './search/search.js';
import { Turns } from './turns.js';

const EXACT_BOOST = 20;

export interface Assignment {
  readonly method: Method;
  readonly seed: number;
  /** Which of the cooperating searches this is, and how many there are. */
  readonly index: number;
  readonly count: number;
}

export type Ending =
  { kind: 'stopped' } | { kind: 'out-of-reach' } | { kind: 'heuristic'; draft: Draft };

/** One thread's whole part in a run. Plans and bounds go out through the link as they are found. */
export function solveInstance(
  instance: Instance,
  assignment: Assignment,
  link: Link,
  load: LoadKernel,
): Ending {
  const { method, seed, index } = assignment;
  if (method !== 'search' && method !== 'exact') {
    const meter = new Meter(() => !link.shouldStop());
    const draft = unlessAbandoned(() => runHeuristic(method, instance, meter));
    return draft ? { kind: 'heuristic', draft } : { kind: 'stopped' };
  }

  link.publish(firstPlan(instance, link));
  if (link.shouldStop()) return { kind: 'stopped' };
  const needsProof = method === 'exact';
  if (needsProof && new Prospects(instance).isHopeless) return { kind: 'out-of-reach' };
  const kernel = new Kernel(instance, load, () => link.shouldStop());
  kernel.setSeed(seed, index);
  const search = new Search(kernel, link);
  if (index === 0) {
    boundBesideSearch(kernel, link, new Turns(search, link, boostFor(assignment)));
    if (needsProof && !link.shouldStop()) return { kind: 'out-of-reach' };
  }
  while (!link.shouldStop()) search.step();
  return { kind: 'stopped' };
}

/** Bounds and proofs get more of their thread if only a proof will do, or if others search. */
function boostFor({ method, count }: Assignment): number {
  return method === 'exact' ? EXACT_BOOST : count ** 2;
}
