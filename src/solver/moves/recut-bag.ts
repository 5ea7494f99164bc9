import type { Workshop } from '../search/workshop.js';

/** Gives one bag a best cut against its neighbours, picked at random among the equally good. */
export function recutBag(shop: Workshop, maxCost: number): boolean {
  const { plan } = shop;
  const bag = plan.route.bagAt[shop.anySlot()];
  shop.recutter.recut(bag);
  return plan.cost <= maxCost;
}
