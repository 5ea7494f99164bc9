import { raiseToTreeBound } from './bounds/raise-to-tree-bound.js';
import { TreeBound } from './bounds/tree-bound.js';
import type { Link } from './link.js';
import { Meter, unlessAbandoned } from './meter.js';
import { closeGap } from './proof/close-gap.js';
import { Prospects } from './proof/prospects.js';
import type { Search } from './search/search.js';
import type { Tables } from './tables/tables.js';

/** Units of work for each one of the search's. An easy proof gets 1. */
const TREE_SHARE = 0.1;
const LEAST_PROOF_SHARE = 0.02;
/** Enough to prove a tiny problem before its search is even set up. */
const HEAD_START = 2_000_000;
/** With no other end in view, this much work shows whether the gap is going to close. */
const TRIAL = 1_000_000_000;

export interface Effort {
  /** Multiplies the shares: higher where other threads search, or where only a proof will do. */
  readonly boost: number;
  /** Whether to stop at a proof that looks out of reach, or to go on for the bound's sake. */
  readonly needsProof: boolean;
}

/**
 * Raises the lower bound, by spanning trees and then by proof, and runs the search in the pauses.
 * Returns when the run stops, or when it can get no further.
 */
export function boundBesideSearch(
  tables: Tables,
  search: Search,
  link: Link,
  { boost, needsProof }: Effort,
): void {
  const prospects = new Prospects(tables.instance);
  if (needsProof && prospects.isHopeless) return;
  const ease = (): number => prospects.ease(link.best().cost - link.lowerBound());
  let share = (): number => TREE_SHARE;
  let allowance = HEAD_START;

  const meter = new Meter((done) => {
    while (done > allowance && !link.shouldStop()) allowance += search.step() * share() * boost;
    const looksFutile = needsProof && done > TRIAL && ease() < LEAST_PROOF_SHARE;
    return !looksFutile && !link.shouldStop();
  });
  const tree = new TreeBound(tables.instance, tables.pairBounds, meter);
  unlessAbandoned(() => {
    raiseToTreeBound(tables, tree, link, meter);
    if (prospects.isHopeless) return;
    if (!needsProof) share = (): number => Math.max(ease(), LEAST_PROOF_SHARE);
    closeGap(tables, tree, link, meter);
  });
}
