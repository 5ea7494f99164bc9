import type { Result } from '../../model/result.js';

/** Where the knives stand just before this step. */
function knivesBefore({ steps, currentKnives = [] }: Result, index: number): number[] {
  return index === 0 ? currentKnives : steps[index - 1].positions;
}

/** For each position of this step, whether a knife has to be moved there. */
export function movedKnives(result: Result, index: number): boolean[] {
  const standing = new Set(knivesBefore(result, index));
  return result.steps[index].positions.map((position) => !standing.has(position));
}

/** The knives that this step does not use where they stand. They are the ones to move. */
export function freedKnives(result: Result, index: number): number[] {
  const needed = new Set(result.steps[index].positions);
  const freed = new Set(knivesBefore(result, index).filter((position) => !needed.has(position)));
  return [...freed].sort((a, b) => a - b);
}
