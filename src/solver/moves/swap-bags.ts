import type { Workshop } from '../search/workshop.js';

/** Lets two bags trade places, so that one of them comes next to a bag that it suits. */
export function swapBags(shop: Workshop, maxCost: number): boolean {
  const { picker, splice, rejoiner, random } = shop;
  const slot = picker.poorSlot();
  const side = random.direction();
  const other = picker.partnerSlot(slot) + side;
  splice.begin(slot - 1, slot);
  return (
    splice.extend(other - 1, other) &&
    splice.extend(slot + 1, slot) &&
    splice.extend(other + 1, other) &&
    rejoiner.attempt(maxCost)
  );
}
