import { bagCount } from '../instance';
import { keptBetween } from '../plan/links';
import * as random from '../random';
import { pairBound } from '../tables/pair-bounds';
import { align } from './aligner';
import { recut } from './recutter';

/** Rearranges the two bags of a new join until it keeps all that it can, or nothing helps. */
export function mend(a: i32, b: i32): void {
  const first = select(a, b, random.bits() & 1);
  const second = a + b - first;
  while (fallsShort(a, b)) {
    if (!align(first, second) && !align(second, first)) break;
  }
  if (first < bagCount && fallsShort(a, b)) recut(first);
  if (second < bagCount && fallsShort(a, b)) recut(second);
}

function fallsShort(a: i32, b: i32): bool {
  return keptBetween(a, b) < pairBound(a, b);
}
