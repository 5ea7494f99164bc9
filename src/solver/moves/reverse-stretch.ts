import type { Workshop } from '../search/workshop.js';

/** Runs a stretch of the route backwards. Its inner joins keep their knives, so two joins change. */
export function reverseStretch(shop: Workshop, maxCost: number): boolean {
  const { route } = shop.plan;
  const { bagAt } = route;
  const slot = shop.anySlot();
  const partner = shop.partnerSlot(slot);
  // The two become neighbours if the stretch between them takes in exactly one of them.
  const takesInLater = shop.random.bits() & 1;
  const first = Math.min(slot, partner) + takesInLater;
  const last = Math.max(slot, partner) - 1 + takesInLater;
  if (first >= last || !route.isFree(first, last)) return false;

  shop.rejoiner.trade(bagAt[first - 1], bagAt[first], bagAt[first - 1], bagAt[last]);
  shop.rejoiner.trade(bagAt[last], bagAt[last + 1], bagAt[first], bagAt[last + 1]);
  if (!shop.rejoiner.attempt(maxCost)) return false;
  route.reverse(first, last);
  return true;
}
