import type { Workshop } from '../search/workshop.js';

/** Moves a stretch of the route, flipped or not, in between two bags that its ends suit. */
export function relocateStretch(shop: Workshop, maxCost: number): boolean {
  const { picker, splice, rejoiner, random } = shop;
  const head = picker.poorSlot();
  const byHead = picker.partnerSlot(head);
  const byTail = byHead + random.direction();
  splice.begin(head + random.direction(), head);
  if (!splice.extend(byHead, byTail)) return false;
  const tail = picker.partnerSlot(byTail);
  return splice.extend(tail, tail + random.direction()) && rejoiner.attempt(maxCost);
}
