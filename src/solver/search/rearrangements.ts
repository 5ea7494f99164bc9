import type { Knives } from '../draft.js';

/** Three knives of a cut, by index. The rolls between the outer two get rearranged. */
export interface Span {
  first: number;
  middle: number;
  last: number;
}

/** Writes the new positions of the knives inside the span into `moved`, ascending. */
export type Rearrangement = (cut: Knives, span: Span, moved: Float64Array) => void;

/** The rolls in reverse order. It has no use for the middle knife. */
export function mirror(cut: Knives, { first, last }: Span, moved: Float64Array): void {
  let count = 0;
  for (let knife = last - 1; knife > first; knife--) {
    moved[count++] = cut[first] + cut[last] - cut[knife];
  }
}

/** The rolls right of the middle knife, and then those left of it. */
export function swap(cut: Knives, { first, middle, last }: Span, moved: Float64Array): void {
  const leftWidth = cut[middle] - cut[first];
  const rightWidth = cut[last] - cut[middle];
  let count = 0;
  for (let knife = middle + 1; knife <= last; knife++) moved[count++] = cut[knife] - leftWidth;
  for (let knife = first + 1; knife < middle; knife++) moved[count++] = cut[knife] + rightWidth;
}
