import { HEURISTICS, type Method } from '../model/methods.js';
import type { Draft } from './draft.js';
import { runHeuristic } from './heuristics/index.js';
import type { Instance } from './instance.js';
import type { Link } from './link.js';
import { Meter, unlessAbandoned } from './meter.js';
import { Random } from './random.js';
import { Annealer } from './search/annealer.js';

export interface Assignment {
  readonly method: Method;
  readonly seed: number;
  /** Which of the cooperating searches this is, and how many there are. */
  readonly index: number;
  readonly count: number;
}

export type Ending =
  { kind: 'stopped' } | { kind: 'out-of-reach' } | { kind: 'heuristic'; draft: Draft };

export function solveInstance(
  instance: Instance,
  { method, seed, index }: Assignment,
  link: Link,
): Ending {
  const meter = new Meter(() => (link.shouldStop() ? 'abandon' : 'continue'));
  if (method !== 'search' && method !== 'exact') {
    const draft = unlessAbandoned(() => runHeuristic(method, instance, meter));
    return draft ? { kind: 'heuristic', draft } : { kind: 'stopped' };
  }
  const drafts = HEURISTICS.flatMap(
    (name) => unlessAbandoned(() => runHeuristic(name, instance, meter)) ?? [],
  );
  link.publish(drafts.reduce((a, b) => (b.cost < a.cost ? b : a), link.best()));
  if (link.shouldStop()) return { kind: 'stopped' };
  const annealer = new Annealer(instance, link.best(), new Random(seed, index));
  while (!link.shouldStop()) {
    const temperature = 0.38 * (0.14 / 0.38) ** link.budgetUsed();
    link.countMoves(annealer.run(temperature, Meter.SLICE, link.movesLeft()));
    link.publish(annealer.best);
  }
  return { kind: 'stopped' };
}
