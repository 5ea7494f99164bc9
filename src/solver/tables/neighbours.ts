import { MAX_ROLLS } from '../../model/limits.js';
import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { CommonWidths } from './common-widths.js';
import type { PairBounds } from './pair-bounds.js';

const LEAST_NEIGHBOURS = 32;
const BAGS_PER_NEIGHBOUR = 100;
const CONTENDERS = 90;
/** A bag's join with the neighbour of this rank counts as a good one. */
const GOOD_RANK = 3;

/** For each bag, those that it could share the most knives with. Worked out on demand. */
export class Neighbours {
  /** What each bag could keep at a good join. It is too high until the bag is ranked. */
  readonly goodJoin: Uint8Array;
  private readonly lists: (Int32Array | undefined)[];
  private readonly listLength: number;
  private readonly commonWidths: CommonWidths;

  constructor(
    private readonly instance: Instance,
    private readonly pairBounds: PairBounds,
    private readonly random: Random,
    work: WorkCounter,
  ) {
    const { bags } = instance;
    this.goodJoin = Uint8Array.from(bags, (bag) => bag.length);
    this.lists = bags.map(() => undefined);
    this.listLength = LEAST_NEIGHBOURS + Math.floor(bags.length / BAGS_PER_NEIGHBOUR);
    this.commonWidths = new CommonWidths(instance, work);
  }

  /** The most promising first. May be empty. */
  of(bag: number): Int32Array {
    return this.lists[bag] ?? this.rank(bag);
  }

  /** Pair bounds are too dear to work out for all, so common widths pick the contenders. */
  private rank(bag: number): Int32Array {
    const { pairBounds, listLength } = this;
    const everyone = this.groupMates(bag);
    const common = this.commonWidths.with(bag);
    const contenders = best(everyone, (other) => common[other], Math.max(CONTENDERS, listLength));
    const list = Int32Array.from(
      best(contenders, (other) => pairBounds.between(bag, other), listLength),
    );
    if (list.length > GOOD_RANK) this.goodJoin[bag] = pairBounds.between(bag, list[GOOD_RANK]);
    this.lists[bag] = list;
    return list;
  }

  /** The other bags of its due group, from a random start, so that ties fall evenly. */
  private groupMates(bag: number): number[] {
    const { groups } = this.instance;
    const others = [];
    let other = this.random.below(groups.length);
    for (let step = 0; step < groups.length; step++) {
      if (++other === groups.length) other = 0;
      if (other !== bag && groups[other] === groups[bag]) others.push(other);
    }
    return others;
  }
}

/** The bags with the highest scores, highest first. A counting sort: scores are few and small. */
function best(bags: number[], scoreOf: (bag: number) => number, count: number): number[] {
  const nextPlace = new Int32Array(MAX_ROLLS + 2);
  for (const bag of bags) nextPlace[MAX_ROLLS + 1 - scoreOf(bag)]++;
  for (let rank = 1; rank <= MAX_ROLLS; rank++) nextPlace[rank] += nextPlace[rank - 1];
  const sorted = bags.slice(0, count);
  for (const bag of bags) {
    const place = nextPlace[MAX_ROLLS - scoreOf(bag)]++;
    if (place < count) sorted[place] = bag;
  }
  return sorted;
}
