import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import type { PairBounds } from '../tables/pair-bounds.js';

/** Values are whole 1024ths of a knife, so that no rounding can make a bound untrue. */
export const SCALE = 1024;
/** Makes a tree cross from one due group to the next only once. */
const GROUP_TOLL = 2 ** 22;

/**
 * Bounds the knives that a route through some bags can keep. A route is a spanning tree in which
 * no bag has more than two joins, so the heaviest tree over the pair bounds is a bound. It stays
 * one if each bag is paid a price for each of its two joins and charged it for each that it has,
 * and good prices make it much tighter (Held and Karp's relaxation).
 */
export class TreeBound {
  readonly prices: Int32Array;
  /** How many joins each bag had in the last tree, counting the route's end as one. */
  readonly degrees: Int32Array;
  private readonly outside: Int32Array;
  private readonly bestJoin: Float64Array;
  private readonly joinedTo: Int32Array;

  constructor(
    private readonly instance: Instance,
    private readonly pairBounds: PairBounds,
    private readonly work: WorkCounter,
  ) {
    const { length } = instance.bags;
    this.prices = new Int32Array(length);
    this.degrees = new Int32Array(length);
    this.outside = new Int32Array(length);
    this.joinedTo = new Int32Array(length);
    this.bestJoin = new Float64Array(length);
  }

  /** The share of a route's first join, from outside its bags to `first`. Add it to `through`. */
  entry(kept: number, first: number): number {
    return kept * SCALE - this.prices[first];
  }

  /** The rest of the bound for a route through these bags, ascending, with no group skipped. */
  through(bags: readonly number[]): number {
    const { prices, degrees } = this;
    const { groups } = this.instance;
    let last = bags[bags.length - 1];
    let value = GROUP_TOLL * (groups[last] - groups[bags[0]]);
    for (const bag of bags) {
      degrees[bag] = 0;
      value += 2 * prices[bag];
      if (groups[bag] === groups[last] && prices[bag] < prices[last]) last = bag;
    }
    degrees[last]++;
    return value - prices[last] + this.heaviestTree(bags);
  }

  /** Prim's algorithm. */
  private heaviestTree(bags: readonly number[]): number {
    const { prices, degrees, outside, bestJoin, joinedTo, pairBounds } = this;
    const { groups } = this.instance;
    for (let index = 0; index < bags.length; index++) {
      outside[index] = bags[index];
      bestJoin[bags[index]] = Number.NEGATIVE_INFINITY;
    }
    let weight = 0;
    for (let count = bags.length - 1; count > 0; count--) {
      const newest = outside[count];
      let nearest = 0;
      for (let index = 0; index < count; index++) {
        const bag = outside[index];
        const toll = GROUP_TOLL * Math.abs(groups[bag] - groups[newest]);
        const kept = toll > GROUP_TOLL ? 0 : pairBounds.between(newest, bag);
        const join = kept * SCALE - prices[bag] - prices[newest] - toll;
        if (join > bestJoin[bag]) {
          bestJoin[bag] = join;
          joinedTo[bag] = newest;
        }
        if (bestJoin[bag] > bestJoin[outside[nearest]]) nearest = index;
      }
      const added = outside[nearest];
      weight += bestJoin[added];
      degrees[added]++;
      degrees[joinedTo[added]]++;
      outside[nearest] = outside[count - 1];
      outside[count - 1] = added;
      this.work.add(5 * count);
    }
    return weight;
  }
}
