import type { WorkCounter } from '../meter.js';
import { isInside, type Packed } from '../tables/packing.js';
import { NONE, type SubBagTable } from '../tables/sub-bag-table.js';

const MAX_MEETS = 5000;

/** The sub-bags that one side of a join can put left of a knife, each after those inside it. */
export interface Side {
  readonly subBags: ArrayLike<Packed>;
  readonly sums: ArrayLike<number>;
  readonly guards: number;
}

/**
 * Every way for two bags to have a knife in the same place: a sub-bag of each, with equal sums.
 * Each is listed after all those inside it. The knives kept at a join are a chain of nested meets.
 */
export class Meets {
  readonly count: number;
  /** The length of the longest chain that has each meet in it. */
  readonly longestThrough: Int32Array;
  readonly longest: number;

  /** Null if there are too many. */
  static between(from: Side, to: SubBagTable, work: WorkCounter): Meets | null {
    const inFrom: Packed[] = [];
    const inTo: Packed[] = [];
    work.add(2000 + 10 * from.sums.length);
    for (let index = 0; index < from.sums.length; index++) {
      for (let entry = to.first(from.sums[index]); entry !== NONE; entry = to.next[entry]) {
        if (inFrom.length === MAX_MEETS) return null;
        inFrom.push(from.subBags[index]);
        inTo.push(to.subBags[entry]);
      }
    }
    return new Meets(
      Int32Array.from(inFrom),
      from.guards,
      Int32Array.from(inTo),
      to.packing.guards,
      work,
    );
  }

  private constructor(
    readonly inFrom: Int32Array,
    readonly fromGuards: number,
    readonly inTo: Int32Array,
    private readonly toGuards: number,
    work: WorkCounter,
  ) {
    this.count = inFrom.length;
    this.longestThrough = this.chainLengths(work);
    this.longest = Math.max(0, ...this.longestThrough);
  }

  isBelow(lower: number, upper: number): boolean {
    return (
      isInside(this.inFrom[lower], this.inFrom[upper], this.fromGuards) &&
      isInside(this.inTo[lower], this.inTo[upper], this.toGuards)
    );
  }

  private chainLengths(work: WorkCounter): Int32Array {
    const below = new Int32Array(this.count);
    const above = new Int32Array(this.count);
    for (let up = 0, down = this.count - 1; down >= 0; up++, down--) {
      for (let step = 1; step <= up; step++) {
        if (below[up - step] >= below[up] && this.isBelow(up - step, up)) {
          below[up] = below[up - step] + 1;
        }
        if (above[down + step] >= above[down] && this.isBelow(down, down + step)) {
          above[down] = above[down + step] + 1;
        }
      }
      work.add(3 * up);
    }
    return below.map((length, meet) => length + 1 + above[meet]);
  }
}
