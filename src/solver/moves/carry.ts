import { MAX_ROLLS } from '../../model/limits.js';
import type { Knives } from '../draft.js';
import type { Workshop } from '../search/workshop.js';

/** Rearranges the rolls of a cut between its knives `first` and `last`, which stay put. */
export type Rearrangement = (cut: Knives, first: number, middle: number, last: number) => void;

const moved = new Float64Array(MAX_ROLLS + 1);

/**
 * Rearranges the rolls between three knives of one bag, and does the same in the whole run of its
 * neighbours that cut at those positions. Joins inside the run keep their knives, so only its two
 * ends are scored. This is what moves a width that many patterns share.
 */
export function carry(
  shop: Workshop,
  maxCost: number,
  slot: number,
  from: number,
  via: number,
  to: number,
  rearrange: Rearrangement,
): boolean {
  const { plan } = shop;
  const { bagAt, bagCount } = plan.route;
  let first = slot;
  let last = slot;
  while (first > 1 && cutsAt(plan.cuts[bagAt[first - 1]], from, via, to)) first--;
  while (last < bagCount && cutsAt(plan.cuts[bagAt[last + 1]], from, via, to)) last++;
  shop.work.add(100 + 20 * (last - first));

  apply(plan.edit(bagAt[first]), from, via, to, rearrange);
  plan.rescore(bagAt[first], bagAt[first - 1]);
  if (last > first) apply(plan.edit(bagAt[last]), from, via, to, rearrange);
  plan.rescore(bagAt[last], bagAt[last + 1]);
  if (plan.cost > maxCost) return false;
  for (let inner = first + 1; inner < last; inner++)
    apply(plan.cuts[bagAt[inner]], from, via, to, rearrange);
  return true;
}

function cutsAt(cut: Knives, from: number, via: number, to: number): boolean {
  let found = 0;
  for (let knife = 0; knife < cut.length; knife++) {
    found += +(cut[knife] === from) + +(cut[knife] === via) + +(cut[knife] === to);
  }
  return found === 3;
}

function apply(cut: Knives, from: number, via: number, to: number, rearrange: Rearrangement): void {
  let first = 0,
    middle = 0,
    last = 0;
  for (let knife = 0; knife < cut.length; knife++) {
    first += +(cut[knife] < from);
    middle += +(cut[knife] < via);
    last += +(cut[knife] < to);
  }
  rearrange(cut, first, middle, last);
}

export function mirror(cut: Knives, first: number, _middle: number, last: number): void {
  const span = cut[first] + cut[last];
  for (let low = first + 1, high = last - 1; low <= high; low++, high--) {
    const knife = cut[low];
    cut[low] = span - cut[high];
    cut[high] = span - knife;
  }
}

export function exchange(cut: Knives, first: number, middle: number, last: number): void {
  const leftWidth = cut[middle] - cut[first];
  const rightWidth = cut[last] - cut[middle];
  let count = 0;
  for (let knife = middle + 1; knife <= last; knife++) moved[count++] = cut[knife] - leftWidth;
  for (let knife = first + 1; knife < middle; knife++) moved[count++] = cut[knife] + rightWidth;
  for (let index = 0; index < count; index++) cut[first + 1 + index] = moved[index];
}

export function mirrorRolls(shop: Workshop, maxCost: number): boolean {
  const slot = shop.anySlot();
  const cut = shop.plan.cuts[shop.plan.route.bagAt[slot]];
  if (cut.length < 3) return false;
  const a = shop.random.below(cut.length - 1);
  let b = shop.random.below(cut.length - 2);
  if (b >= a) b++;
  const first = Math.min(a, b),
    last = Math.max(a, b) + 1;
  return carry(shop, maxCost, slot, cut[first], cut[first], cut[last], mirror);
}

export function exchangeRolls(shop: Workshop, maxCost: number): boolean {
  const { random } = shop;
  const slot = shop.anySlot();
  const cut = shop.plan.cuts[shop.plan.route.bagAt[slot]];
  if (cut.length < 3) return false;
  const middle = 1 + random.below(cut.length - 2);
  const first = random.below(middle);
  const last = middle + 1 + random.below(cut.length - 1 - middle);
  return carry(shop, maxCost, slot, cut[first], cut[middle], cut[last], exchange);
}
