import type { Result } from '../../model/result.js';

/** Where the knives stand just before this step. */
export function knivesBefore({ steps, currentKnives = [] }: Result, index: number): number[] {
  return index === 0 ? currentKnives : steps[index - 1].positions;
}

/** For each position of this step, whether a knife has to be moved there. */
export function movedKnives(result: Result, index: number): boolean[] {
  const standing = new Set(knivesBefore(result, index));
  return result.steps[index].positions.map((position) => !standing.has(position));
}
