import type { Instance } from '../instance.js';
import type { PairBounds } from '../tables/pair-bounds.js';
import { SCALE, type TreeBound } from './tree-bound.js';

const FIRST_STEP = SCALE / 4;
const STEP_DECAY = 0.75;
const MOMENTUM = 0.6;

/**
 * Raises the price of each bag that has too many joins in the tree, and lowers it for too few,
 * in shrinking steps. Reports each bound on the knives kept, and leaves the best prices set.
 */
export function tunePrices(
  instance: Instance,
  pairBounds: PairBounds,
  tree: TreeBound,
  onBound: (mostKept: number) => void,
): void {
  const { prices, degrees } = tree;
  const bags = instance.bags.map((_, bag) => bag);
  const firstGroup = bags.filter((bag) => instance.groups[bag] === 0);
  const entry = (bag: number): number => tree.entry(pairBounds.between(bags.length, bag), bag);
  const direction = new Float64Array(bags.length);
  const bestPrices = prices.slice();
  const patience = Math.min(bags.length, 20);
  let best = Number.POSITIVE_INFINITY;
  let stalls = 0;

  for (let step = FIRST_STEP; step >= 1; ) {
    const first = firstGroup.reduce((a, b) => (entry(b) > entry(a) ? b : a));
    const value = entry(first) + tree.through(bags);
    degrees[first]++;
    if (value < best) {
      best = value;
      bestPrices.set(prices);
      onBound(Math.floor(value / SCALE));
    } else if (++stalls % patience === 0) {
      step *= STEP_DECAY;
    }
    if (degrees.every((degree) => degree === 2)) break;
    for (const bag of bags) {
      direction[bag] = MOMENTUM * direction[bag] + (1 - MOMENTUM) * (degrees[bag] - 2);
      prices[bag] += Math.round(step * direction[bag]);
    }
  }
  prices.set(bestPrices);
}
