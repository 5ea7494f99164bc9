import type { Draft } from './draft.js';

/** The best plan and the highest bound that anyone has for a problem. */
export interface Findings {
  best(): Draft;
  lowerBound(): number;
  /** Both ignore what is no better than what is known. */
  publish(draft: Draft): void;
  raiseBound(bound: number): void;
}

/** All that a search knows of the world: its budget, and what other searches have found. */
export interface Link extends Findings {
  shouldStop(): boolean;
  /** How much of the time or the iterations is used up, from 0 to 1. */
  budgetUsed(): number;
  movesLeft(): number;
  countMoves(moves: number): void;
}
