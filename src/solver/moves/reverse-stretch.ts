import type { Workshop } from '../search/workshop.js';

/** Runs a stretch of the route backwards. Its inner joins keep their knives, so two joins change. */
export function reverseStretch(shop: Workshop, maxCost: number): boolean {
  const { picker, splice, rejoiner, random } = shop;
  const slot = picker.poorSlot();
  const partner = picker.partnerSlot(slot);
  const side = random.direction();
  splice.begin(slot + side, slot);
  return splice.extend(partner, partner + side) && rejoiner.attempt(maxCost);
}
