import { MAX_ROLLS } from '../../model/limits.js';
import type { Knives } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { isInside, type Packing } from '../tables/packing.js';
import { NONE, type SubBagTable } from '../tables/sub-bag-table.js';

const LINK_BITS = 10;
const MAX_LINKS = 1 << LINK_BITS;
/** A kept knife outweighs all the noise that breaks ties. */
const KNIFE = 1 << 12;
const NOISE_SHIFT = 27;

/**
 * Finds a bag's best cut against two neighbours, without listing its cuts. A cut is a chain of
 * nested sub-bags, and only one whose sum is a neighbour's knife earns anything, so it is enough
 * to find the heaviest chain of those.
 */
export class CutFinder {
  /** Link 0 is the empty sub-bag. */
  private readonly links = new Int32Array(MAX_LINKS);
  private readonly chainWeight = new Int32Array(MAX_LINKS);
  private readonly previous = new Int32Array(MAX_LINKS);
  private readonly rolls = new Float64Array(MAX_ROLLS);

  constructor(
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {}

  /** Rearranges the rolls between the knives `first` and `last`, which `table` describes. */
  recut(cut: Knives, first: number, last: number, table: SubBagTable, a: Knives, b: Knives): void {
    const end = this.heaviestChain(table, a, b, cut[first], cut[last]);
    this.cutAlong(end, table.packing, cut, first, last);
  }

  private heaviestChain(
    table: SubBagTable,
    a: Knives,
    b: Knives,
    from: number,
    to: number,
  ): number {
    const { links, chainWeight, previous, random } = this;
    const { guards } = table.packing;
    let count = 1;
    let heaviest = 0;
    let i = 1;
    let j = 1;
    while (true) {
      const inA = i < a.length ? a[i] : to;
      const inB = j < b.length ? b[j] : to;
      const position = Math.min(inA, inB);
      if (position >= to) break;
      const hitsA = +(inA === position);
      const hitsB = +(inB === position);
      i += hitsA;
      j += hitsB;
      if (position <= from) continue;
      const earlier = count;
      for (
        let entry = table.first(position - from);
        entry !== NONE && count < MAX_LINKS;
        entry = table.next[entry]
      ) {
        const subBag = table.subBags[entry];
        let best = 0;
        for (let link = 1; link < earlier; link++) {
          const key = ((chainWeight[link] << 10) | link) & -isInside(links[link], subBag, guards);
          if (key > best) best = key;
        }
        links[count] = subBag;
        previous[count] = best & 1023;
        chainWeight[count] =
          (best >> 10) + KNIFE * (hitsA + hitsB) + (random.bits() >>> NOISE_SHIFT);
        if (chainWeight[count] > chainWeight[heaviest]) heaviest = count;
        count++;
      }
    }
    this.work.add(200 + 30 * count + (count * count) / 2);
    return heaviest;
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
  }
}
