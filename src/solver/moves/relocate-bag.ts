import type { Workshop } from '../search/workshop.js';

/** Takes one bag out of the route, and puts it in next to one that it suits. */
export function relocateBag(shop: Workshop, maxCost: number): boolean {
  const { picker, splice, rejoiner, random } = shop;
  const slot = picker.poorSlot();
  const partner = picker.partnerSlot(slot);
  splice.begin(slot - 1, slot);
  return (
    splice.extend(partner, partner + random.direction()) &&
    splice.extend(slot, slot + 1) &&
    rejoiner.attempt(maxCost)
  );
}
