import type { Workshop } from '../search/workshop.js';
import { TUNE } from '../tune.js';

/** Moves one bag, or a stretch of them, flipped or not, in between two other bags. */
export function relocateStretch(shop: Workshop, maxCost: number): boolean {
  const { random, rejoiner } = shop;
  const { route } = shop.plan;
  const { bagAt } = route;
  // The stretch runs from `head` to `tail`, which end up next to `byHead` and `byTail`.
  const head = shop.anySlot();
  const byHead = shop.partnerSlot(head);
  const byTail = byHead + random.direction();
  if (byTail < 0 || byTail > route.bagCount + 1) return false;
  const roll = random.fraction();
  const tail =
    roll < TUNE.c
      ? head
      : roll < TUNE.d
        ? head + random.direction() * (1 + random.below(3))
        : shop.partnerSlot(byTail);

  const first = Math.min(head, tail);
  const last = Math.max(head, tail);
  const gap = Math.min(byHead, byTail);
  const movesForward = gap > last;
  if (!movesForward && gap + 1 >= first) return false;
  if (!route.isFree(movesForward ? first : gap + 1, movesForward ? gap : last)) return false;

  rejoiner.trade(bagAt[first - 1], bagAt[first], bagAt[head], bagAt[byHead]);
  rejoiner.trade(bagAt[last], bagAt[last + 1], bagAt[tail], bagAt[byTail]);
  rejoiner.trade(bagAt[gap], bagAt[gap + 1], bagAt[first - 1], bagAt[last + 1]);
  if (!rejoiner.attempt(maxCost)) return false;

  const keepsDirection = head <= tail === byHead < byTail;
  if (keepsDirection) route.reverse(first, last);
  if (movesForward) {
    route.reverse(last + 1, gap);
    route.reverse(first, gap);
  } else {
    route.reverse(gap + 1, first - 1);
    route.reverse(gap + 1, last);
  }
  return true;
}
