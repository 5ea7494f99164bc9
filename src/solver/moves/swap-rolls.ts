import { swap } from '../search/rearrangements.js';
import type { Workshop } from '../search/workshop.js';

const MAX_BLOCK = 3;

/**
 * Swaps two blocks of rolls that lie side by side, in one cut and in its neighbours that share the
 * blocks' edges. With a block of one, it relocates that roll.
 */
export function swapRolls({ plan, picker, carrier, random }: Workshop, maxCost: number): boolean {
  const bag = picker.anyBag();
  const rolls = plan.cuts[bag].length - 1;
  if (rolls < 2) return false;
  const middle = 1 + random.below(rolls - 1);
  const first = middle - 1 - random.below(Math.min(middle, MAX_BLOCK));
  const last = middle + 1 + random.below(Math.min(rolls - middle, MAX_BLOCK));
  return carrier.attempt(bag, first, middle, last, swap, maxCost);
}
