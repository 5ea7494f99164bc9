import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { TUNE } from '../tune.js';
import type { PairBounds } from './pair-bounds.js';

/** How many holders of one width are looked at; a width that nearly all share says little. */
const MAX_HOLDERS = 400;

/** For each bag, those that it could share the most knives with. Worked out on demand. */
export class Neighbours {
  private readonly lists: (Int32Array | undefined)[];
  /** The bags that hold each kind are `holders[firstHolder[kind]]` up to the next kind's first. */
  private readonly firstHolder: Int32Array;
  private readonly holders: Int32Array;
  private readonly commonKinds: Uint8Array;

  constructor(
    private readonly instance: Instance,
    private readonly pairBounds: PairBounds,
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {
    const { bags, widths } = instance;
    this.lists = bags.map(() => undefined);
    this.commonKinds = new Uint8Array(bags.length);
    const firstHolder = new Int32Array(widths.length + 1);
    for (const bag of bags) for (const kind of bag) firstHolder[kind]++;
    for (let kind = 1; kind <= widths.length; kind++) firstHolder[kind] += firstHolder[kind - 1];
    this.holders = new Int32Array(firstHolder[widths.length]);
    bags.forEach((kinds, bag) => {
      for (const kind of kinds) this.holders[--firstHolder[kind]] = bag;
    });
    this.firstHolder = firstHolder;
  }

  /** The most promising first. May be empty. */
  of(bag: number): Int32Array {
    return this.lists[bag] ?? this.rank(bag);
  }

  private rank(bag: number): Int32Array {
    const ranked = this.shortlist(bag)
      .map((other) => ({
        other,
        score: this.pairBounds.between(bag, other) + this.random.fraction(),
      }))
      .sort((a, b) => b.score - a.score)
      .slice(0, TUNE.near + this.instance.bags.length * TUNE.nearPer);
    this.lists[bag] = Int32Array.from(ranked, ({ other }) => other);
    return this.lists[bag];
  }

  /** Pair bounds are too dear to work out for all, so common widths pick the contenders. */
  private shortlist(bag: number): number[] {
    const { bags, groups } = this.instance;
    const { commonKinds, firstHolder, holders } = this;
    commonKinds.fill(0);
    for (const kind of new Set(bags[bag])) {
      const count = firstHolder[kind + 1] - firstHolder[kind];
      const skipped = count > MAX_HOLDERS ? this.random.below(count - MAX_HOLDERS) : 0;
      const first = firstHolder[kind] + skipped;
      const copies = bags[bag].lastIndexOf(kind) - bags[bag].indexOf(kind) + 1;
      for (let index = first; index < first + Math.min(count, MAX_HOLDERS); index++) {
        const isSpareCopy = index - copies >= first && holders[index - copies] === holders[index];
        if (!isSpareCopy) commonKinds[holders[index]]++;
      }
    }
    const byCommon: number[][] = Array.from({ length: bags[bag].length + 1 }, () => []);
    const offset = this.random.below(bags.length);
    for (let step = 0; step < bags.length; step++) {
      const other = (step + offset) % bags.length;
      const canAdjoin = other !== bag && Math.abs(groups[other] - groups[bag]) <= 1;
      const alike = byCommon[commonKinds[other]];
      if (canAdjoin && alike.length < TUNE.shortlist) alike.push(other);
    }
    this.work.add(20_000 + 5 * bags.length + bags[bag].length * MAX_HOLDERS);
    return byCommon.reverse().flat().slice(0, TUNE.shortlist);
  }
}
