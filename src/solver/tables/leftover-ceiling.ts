/**
 * Bounds on the knives that two bags with no width in common can share. The rolls between two such
 * knives have the same sum in both bags, so there are at least three of them.
 */
export function leftoverCeiling(rollsA: number, rollsB: number): number {
  return Math.min(rollsA, rollsB, Math.floor((rollsA + rollsB) / 3));
}

/** Three rolls only do if one is as wide as the two others; else it takes four. Widths ascend. */
export function ceilingByTriples(
  a: Float64Array,
  countA: number,
  b: Float64Array,
  countB: number,
): number {
  const ceiling = leftoverCeiling(countA, countB);
  const sums = countSumsOfTwo(a, countA, b, countB) + countSumsOfTwo(b, countB, a, countA);
  const triples = Math.min(sums, ceiling);
  return Math.min(ceiling, triples + Math.floor((countA + countB - 3 * triples) / 4));
}

/** How many of the wholes are the sum of two of the parts. */
function countSumsOfTwo(
  wholes: Float64Array,
  wholeCount: number,
  parts: Float64Array,
  partCount: number,
): number {
  let count = 0;
  for (let whole = 0; whole < wholeCount; whole++) {
    let low = 0;
    let high = partCount - 1;
    while (low < high && parts[low] + parts[high] !== wholes[whole]) {
      if (parts[low] + parts[high] < wholes[whole]) low++;
      else high--;
    }
    if (low < high) count++;
  }
  return count;
}
