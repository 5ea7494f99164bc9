import type { Draft } from './draft.js';

/** All that a search knows of the world: its budget, and the other searches on its problem. */
export interface Link {
  shouldStop(): boolean;
  /** How much of the time or the iterations is used up, from 0 to 1. */
  budgetUsed(): number;
  movesLeft(): number;
  countMoves(moves: number): void;
  /** The best plan of any search so far. */
  best(): Draft;
  lowerBound(): number;
  /** Both ignore what is no better than what is known. */
  publish(draft: Draft): void;
  raiseBound(bound: number): void;
}
