import { MAX_ROLLS } from '../../model/limits.js';
import type { Knives } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { isInside, type Packed, type Packing } from '../tables/packing.js';
import { NONE, type SubBagTable } from '../tables/sub-bag-table.js';

/** A link's key is the weight of its heaviest chain, with its own index in the low bits. */
const INDEX_BITS = 10;
const MAX_LINKS = 1 << INDEX_BITS;
const INDEX_MASK = MAX_LINKS - 1;
/** The weight of a kept knife outweighs all the noise that breaks ties. */
const KNIFE = 1 << (INDEX_BITS + 12);
const NOISE_MASK = 31 << INDEX_BITS;

/**
 * Finds a bag's best cut against two neighbours, without listing its cuts. A cut is a chain of
 * nested sub-bags, and only one whose sum is a neighbour's knife earns anything, so it is enough
 * to find the heaviest chain of those.
 */
export class CutFinder {
  /** Link 0 is the empty sub-bag, which every chain starts from. */
  private readonly links = new Int32Array(MAX_LINKS);
  private readonly previous = new Int32Array(MAX_LINKS);
  private linkCount = 0;
  /** The links that a chain may still go on from. */
  private readonly openLinks = new Int32Array(MAX_LINKS);
  private readonly openKeys = new Int32Array(MAX_LINKS);
  private openCount = 0;
  private heaviestKey = 0;
  private readonly beam: number;
  private readonly rolls = new Float64Array(MAX_ROLLS);

  /** A chain that falls more than `beamKnives` behind the heaviest is dropped, to save time. */
  constructor(
    beamKnives: number,
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {
    this.beam = beamKnives * KNIFE;
  }

  /** Rearranges the rolls between the knives `first` and `last`, which `table` describes. */
  recut(cut: Knives, first: number, last: number, table: SubBagTable, a: Knives, b: Knives): void {
    const from = cut[first];
    const to = cut[last];
    this.openLinks[0] = this.openKeys[0] = this.heaviestKey = 0;
    this.linkCount = this.openCount = 1;
    for (let i = 1, j = 1; ; ) {
      const inA = i < a.length ? a[i] : to;
      const inB = j < b.length ? b[j] : to;
      const position = Math.min(inA, inB);
      if (position >= to) break;
      const hitsA = +(inA === position);
      const hitsB = +(inB === position);
      i += hitsA;
      j += hitsB;
      const entry = position > from ? table.first(position - from) : NONE;
      if (entry !== NONE) this.addLinks(table, entry, (hitsA + hitsB) * KNIFE);
    }
    this.cutAlong(this.heaviestKey & INDEX_MASK, table.packing, cut, first, last);
  }

  /** Adds the sub-bags of one sum, from `firstEntry` on, each on top of its heaviest chain. */
  private addLinks(table: SubBagTable, firstEntry: number, weight: number): void {
    const { openLinks, openKeys } = this;
    const { guards } = table.packing;
    const floor = this.heaviestKey - this.beam;
    const inAllOpen = this.closeBelow(floor - 2 * KNIFE);
    const open = this.openCount;
    let work = 30;
    for (let entry = firstEntry; entry !== NONE; entry = table.next[entry]) {
      const subBag = table.subBags[entry];
      work += 6;
      if (!isInside(inAllOpen, subBag, guards)) continue;
      let below = -1;
      for (let link = 0; link < open; link++) {
        // All ones, which is -1, for a link that is not inside: a branch here would be mispredicted.
        const key = openKeys[link] | (+isInside(openLinks[link], subBag, guards) - 1);
        if (key > below) below = key;
      }
      work += 10 + 2 * open;
      if (below >= 0 && below + weight >= floor) this.addLink(subBag, below, weight);
    }
    this.work.add(work);
  }

  private addLink(subBag: Packed, below: number, weight: number): void {
    if (this.linkCount === MAX_LINKS) return;
    const link = this.linkCount++;
    const key = (below & ~INDEX_MASK) + weight + (this.random.bits() & NOISE_MASK) + link;
    this.links[link] = subBag;
    this.previous[link] = below & INDEX_MASK;
    this.openLinks[this.openCount] = subBag;
    this.openKeys[this.openCount++] = key;
    if (key > this.heaviestKey) this.heaviestKey = key;
  }

  /** Returns a sub-bag that is inside all the links that stay open. */
  private closeBelow(leastKey: number): Packed {
    const { openLinks, openKeys } = this;
    let inAll = -1;
    let open = 0;
    for (let link = 0; link < this.openCount; link++) {
      if (openKeys[link] < leastKey) continue;
      inAll &= openLinks[link];
      openLinks[open] = openLinks[link];
      openKeys[open++] = openKeys[link];
    }
    this.openCount = open;
    return inAll;
  }

  /** Between two links of the chain, the rolls go in random order. */
  private cutAlong(end: number, packing: Packing, cut: Knives, first: number, last: number): void {
    const { links, previous, rolls, random } = this;
    let outer = packing.whole;
    let knife = last;
    for (let link = end; knife > first; link = previous[link]) {
      for (let left = packing.unpack(outer - links[link], rolls, 0); left > 0; left--, knife--) {
        const pick = left === 1 ? 0 : random.below(left);
        cut[knife - 1] = cut[knife] - rolls[pick];
        rolls[pick] = rolls[left - 1];
      }
      outer = links[link];
    }
    this.work.add(100 + 20 * (last - first));
  }
}
