import { SCALE } from '../bounds/prices.js';
import { TreeBound } from '../bounds/tree-bound.js';
import type { Draft } from '../draft.js';
import type { Instance } from '../instance.js';
import { Kernel } from '../kernel.js';
import type { LoadKernel } from '../kernel-contract.js';
import type { Findings } from '../link.js';
import { Meter, unlessAbandoned } from '../meter.js';
import { closeGap } from './close-gap.js';

const MAX_BAGS = 6;
const MAX_ROLLS_PER_BAG = 8;

/**
 * An optimal plan, if the instance is so tiny that one slice of work proves it: about a millisecond,
 * which is less than it takes to hand it to a thread.
 */
export function proveAtOnce(instance: Instance, start: Draft, load: LoadKernel): Draft | undefined {
  const { bags, fullCost } = instance;
  if (bags.length === 0) return start;
  if (bags.length > MAX_BAGS || bags.some((bag) => bag.length > MAX_ROLLS_PER_BAG))
    return undefined;
  const kernel = new Kernel(instance, load);
  const meter = new Meter(() => false);
  const tree = new TreeBound(kernel, meter);
  let best = start;
  let bound = fullCost - Math.floor(tree.ofAll(() => {}) / SCALE);
  const findings: Findings = {
    best: () => best,
    lowerBound: () => bound,
    publish: (draft) => {
      if (draft.cost < best.cost) best = draft;
    },
    raiseBound: (raised) => {
      bound = Math.max(bound, raised);
    },
  };
  unlessAbandoned(() => closeGap(kernel, tree, findings, meter));
  return best.cost === bound ? best : undefined;
}
