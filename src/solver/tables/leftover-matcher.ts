import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { ceilingByTriples, leftoverCeiling } from './leftover-ceiling.js';
import { isInside, Packing } from './packing.js';
import { NONE, SubBagTable } from './sub-bag-table.js';

/**
 * The work on a pair grows with the square of its matches, and nothing interrupts it. So it is
 * capped, and the lower, the more bags there are to compare.
 */
const MATCHES_TIMES_BAGS = 20_000;
const MATCH_CAP = { least: 32, most: 512 };
const SUB_BAGS_PER_MATCH = 16;
/** Between these numbers of rolls, counting triples is cheap beside the work that it may save. */
const TRIPLES_FROM = 12;
const TRIPLES_TO = 48;

/** Finds how many knives two bags with no width in common can share, or else a ceiling on it. */
export class LeftoverMatcher {
  private readonly maxMatches: number;
  private readonly capacity: number;
  private readonly packingA = new Packing();
  private readonly subBagsA: Int32Array;
  private readonly sumsA: Float64Array;
  private readonly tableB: SubBagTable;
  /** The pairs of sub-bags with equal sums, and the longest chain of them that ends in each. */
  private readonly matchA: number[] = [];
  private readonly matchB: number[] = [];
  private readonly chainLength: number[] = [];

  constructor(
    { bags }: Instance,
    private readonly work: WorkCounter,
  ) {
    const affordable = Math.floor(MATCHES_TIMES_BAGS / bags.length);
    this.maxMatches = Math.min(Math.max(affordable, MATCH_CAP.least), MATCH_CAP.most);
    const mostRolls = Math.max(0, ...bags.map((bag) => bag.length));
    this.capacity = Math.min(SUB_BAGS_PER_MATCH * this.maxMatches, 2 ** mostRolls);
    this.subBagsA = new Int32Array(this.capacity);
    this.sumsA = new Float64Array(this.capacity);
    this.tableB = new SubBagTable(new Packing(), this.capacity);
  }

  /** Takes the first `countA` and `countB` of two ascending lists of widths. */
  mostShared(a: Float64Array, countA: number, b: Float64Array, countB: number): number {
    const ceiling = this.ceilingFor(a, countA, b, countB);
    if (ceiling === 0) return 0;
    const fits =
      this.layOut(this.packingA, a, countA) && this.layOut(this.tableB.packing, b, countB);
    return fits ? this.longestChain(ceiling) : ceiling;
  }

  private ceilingFor(a: Float64Array, countA: number, b: Float64Array, countB: number): number {
    const rolls = countA + countB;
    if (rolls < TRIPLES_FROM || rolls > TRIPLES_TO) return leftoverCeiling(countA, countB);
    this.work.add(4 * countA * countB);
    return ceilingByTriples(a, countA, b, countB);
  }

  private layOut(packing: Packing, widths: Float64Array, count: number): boolean {
    return packing.layOut(widths, count) && packing.subBagCount <= this.capacity;
  }

  /** Sub-bags are listed after all those inside them, so one pass finds the longest chain. */
  private longestChain(ceiling: number): number {
    const { packingA, subBagsA, sumsA, tableB } = this;
    packingA.enumerate(subBagsA, sumsA);
    tableB.fill();
    let matches = 0;
    let longest = 0;
    for (let i = 1; i < packingA.subBagCount && longest < ceiling; i++) {
      for (let j = tableB.first(sumsA[i]); j !== NONE; j = tableB.next[j]) {
        const length =
          matches < this.maxMatches
            ? this.addMatch(matches++, subBagsA[i], tableB.subBags[j])
            : ceiling;
        longest = Math.max(longest, length);
      }
    }
    this.work.add(10 * (packingA.subBagCount + tableB.packing.subBagCount) + matches ** 2 / 2);
    return longest;
  }

  private addMatch(index: number, inA: number, inB: number): number {
    const { matchA, matchB, chainLength } = this;
    const guardsA = this.packingA.guards;
    const guardsB = this.tableB.packing.guards;
    let before = 0;
    for (let earlier = index - 1; earlier >= 0; earlier--) {
      const isNested =
        +isInside(matchA[earlier], inA, guardsA) & +isInside(matchB[earlier], inB, guardsB);
      if (isNested && chainLength[earlier] > before) before = chainLength[earlier];
    }
    matchA[index] = inA;
    matchB[index] = inB;
    chainLength[index] = before + 1;
    return before + 1;
  }
}
