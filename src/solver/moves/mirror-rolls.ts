import { mirror } from '../search/rearrangements.js';
import type { Workshop } from '../search/workshop.js';

const MAX_LENGTH = 8;

/** Reverses a stretch of rolls, in one cut and in its neighbours that share the stretch's edges. */
export function mirrorRolls({ plan, picker, carrier, random }: Workshop, maxCost: number): boolean {
  const bag = picker.anyBag();
  const rolls = plan.cuts[bag].length - 1;
  if (rolls < 2) return false;
  const length = 2 + random.below(Math.min(rolls, MAX_LENGTH) - 1);
  const first = random.below(rolls - length + 1);
  return carrier.attempt(bag, first, first, first + length, mirror, maxCost);
}
