import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { isInside, Packing } from './packing.js';
import { NONE, SubBagTable } from './sub-bag-table.js';

const MAX_SUB_BAGS = 1 << 13;
const MAX_MATCHES = 1 << 12;

/** With no common width, it takes three rolls between two bags to meet at one more knife. */
export function leftoverCeiling(rollsA: number, rollsB: number): number {
  return Math.min(rollsA, rollsB, Math.floor((rollsA + rollsB) / 3));
}

/** Finds how many knives two bags with no width in common can share. */
export class LeftoverMatcher {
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
    this.capacity = Math.min(MAX_SUB_BAGS, 2 ** Math.max(0, ...bags.map((bag) => bag.length)));
    this.subBagsA = new Int32Array(this.capacity);
    this.sumsA = new Float64Array(this.capacity);
    this.tableB = new SubBagTable(new Packing(), this.capacity);
  }

  /** Takes the first `countA` and `countB` of two ascending lists of widths. */
  mostShared(a: Float64Array, countA: number, b: Float64Array, countB: number): number {
    const ceiling = leftoverCeiling(countA, countB);
    if (ceiling === 0) return 0;
    const fits =
      this.layOut(this.packingA, a, countA) && this.layOut(this.tableB.packing, b, countB);
    return fits ? this.longestChain(ceiling) : ceiling;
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
          matches < MAX_MATCHES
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
