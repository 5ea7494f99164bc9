import { MAX_ROLLS } from '../../model/limits.js';
import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { LeftoverMatcher } from './leftover-matcher.js';
import { startBound } from './start-bound.js';
import type { SubBagTables } from './sub-bag-tables.js';

/**
 * For two bags, a number of knives that no cuts of them can share more than: the exact most,
 * unless the bags are too rich. Worked out on demand. After the bags come two pseudo-bags: the
 * start of the route, whose knives are fixed, and its end, which has none.
 */
export class PairBounds {
  /** Each bound plus 1, so that 0 means unknown, and untouched memory costs nothing. */
  private readonly known: Uint8Array;
  private readonly stride: number;
  private readonly matcher: LeftoverMatcher;
  private readonly leftOfA = new Float64Array(MAX_ROLLS);
  private readonly leftOfB = new Float64Array(MAX_ROLLS);

  constructor(
    private readonly instance: Instance,
    private readonly tables: SubBagTables,
    private readonly work: WorkCounter,
  ) {
    this.stride = instance.bags.length + 2;
    this.known = new Uint8Array(this.stride ** 2);
    this.matcher = new LeftoverMatcher(instance, work);
  }

  between(a: number, b: number): number {
    const known = this.known[a * this.stride + b];
    return known > 0 ? known - 1 : this.learn(Math.min(a, b), Math.max(a, b));
  }

  private learn(low: number, high: number): number {
    const start = this.instance.bags.length;
    let bound = 0;
    if (high < start) bound = this.betweenBags(low, high);
    else if (low < start && high === start)
      bound = startBound(this.instance, this.tables, low, this.work);
    this.known[low * this.stride + high] = this.known[high * this.stride + low] = bound + 1;
    return bound;
  }

  /** Pairing off the common widths first never loses a knife, and leaves far less to match. */
  private betweenBags(bagA: number, bagB: number): number {
    const { leftOfA, leftOfB } = this;
    const { bags, widths } = this.instance;
    const a = bags[bagA];
    const b = bags[bagB];
    let common = 0;
    for (let i = 0, j = 0; i < a.length || j < b.length; ) {
      if (j === b.length || (i < a.length && a[i] < b[j])) leftOfA[i - common] = widths[a[i++]];
      else if (i === a.length || b[j] < a[i]) leftOfB[j - common] = widths[b[j++]];
      else {
        common++;
        i++;
        j++;
      }
    }
    this.work.add(5 * (a.length + b.length));
    return common + this.matcher.mostShared(leftOfA, a.length - common, leftOfB, b.length - common);
  }
}
