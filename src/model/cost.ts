import { type Exact, toExact } from './exact.js';
import type { Settings } from './problem.js';

/** A pattern's widths from left to right. */
export type Cut = readonly number[];

/** Where the knives stand for a cut: one at the right edge of each roll. */
export function knifePositions(cut: Cut, { edgeTrim = 0, kerf = 0 }: Settings = {}): Exact[] {
  let rollStart = toExact(edgeTrim);
  return cut.map((width) => {
    const position = rollStart + toExact(width);
    rollStart = position + toExact(kerf);
    return position;
  });
}

/** For each cut, how many of its positions have no knife just before it runs. */
export function changesPerCut(cuts: readonly Cut[], settings: Settings = {}): number[] {
  let standing = new Set(settings.currentKnives?.map(toExact));
  return cuts.map((cut) => {
    const positions = knifePositions(cut, settings);
    const changes = positions.filter((position) => !standing.has(position)).length;
    standing = new Set(positions);
    return changes;
  });
}

/** The cost of running these cuts in this order. Everything faster is tested against this. */
export function knifeChanges(cuts: readonly Cut[], settings: Settings = {}): number {
  return changesPerCut(cuts, settings).reduce((sum, changes) => sum + changes, 0);
}
