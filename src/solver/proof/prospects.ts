import { bagsByGroup, type Instance } from '../instance.js';

/** The prover's recursion is as deep as the route is long. */
const MAX_BAGS = 500;
const MAX_GROUP = 48;
/** A gap this wide, among this many bags in one due group, mostly closes in seconds. */
const EASY_GAP = 4;
const EASY_GROUP = 20;
/** About how many times the work grows with each knife of gap, and with each four more bags. */
const GROWTH = 3;
const BAGS_PER_GROWTH = 4;

/** Judges from a problem's size, and from the gap that is left, whether a proof can end. */
export class Prospects {
  readonly isHopeless: boolean;
  private readonly handicap: number;

  constructor(instance: Instance) {
    const largestGroup = Math.max(0, ...bagsByGroup(instance).map((group) => group.length));
    this.isHopeless = largestGroup > MAX_GROUP || instance.bags.length > MAX_BAGS;
    this.handicap = (largestGroup - EASY_GROUP) / BAGS_PER_GROWTH;
  }

  /** 1 for a proof that looks easy, and 1/n for one that looks n times as long. */
  ease(gap: number): number {
    return Math.min(1, GROWTH ** (EASY_GAP - gap - this.handicap));
  }
}
