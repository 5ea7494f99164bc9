import type { Workshop } from '../search/workshop.js';

/** Gives one bag a best cut against its neighbours, picked at random among the equally good. */
export function recutBag({ plan, picker, recutter }: Workshop, maxCost: number): boolean {
  recutter.recut(picker.anyBag());
  return plan.cost <= maxCost;
}
