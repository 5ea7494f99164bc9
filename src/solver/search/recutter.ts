import { MAX_ROLLS } from '../../model/limits.js';
import type { Knives } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { isInside, Packing } from '../tables/packing.js';
import { NONE, SubBagTable } from '../tables/sub-bag-table.js';
import type { SubBagTables } from '../tables/sub-bag-tables.js';
import { TUNE } from '../tune.js';
import type { WorkingPlan } from './working-plan.js';

const WINDOW_ROLLS = 8;
const MAX_LINKS = 1024;
/** A kept knife outweighs all the noise that breaks ties. */
const KNIFE = 1 << 12;
const NOISE_SHIFT = 27;

/**
 * Gives a bag its best cut against both neighbours, without listing its cuts. A cut is a chain of
 * nested sub-bags, and only one whose sum is a neighbour's knife earns anything, so it is enough
 * to find the heaviest chain of those.
 */
export class Recutter {
  private readonly links = new Int32Array(MAX_LINKS);
  private readonly chainWeight = new Int32Array(MAX_LINKS);
  private readonly previous = new Int32Array(MAX_LINKS);
  private readonly rolls = new Float64Array(MAX_ROLLS);
  private readonly window = new SubBagTable(new Packing(), 2 ** WINDOW_ROLLS);
  calls = 0;
  linksSeen = 0;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly tables: SubBagTables,
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {}

  recut(bag: number, favoured: number): void {
    const { plan } = this;
    const other = plan.beyond(bag, favoured);
    const cut = plan.edit(bag);
    let table = this.tables.of(bag);
    let first = 0;
    let last = cut.length - 1;
    if (!table || (TUNE.a && table.packing.subBagCount > TUNE.a)) {
      first = this.random.below(Math.max(1, last - WINDOW_ROLLS + 1));
      last = Math.min(last, first + WINDOW_ROLLS);
      table = this.windowOn(cut, first, last);
    }
    const end = this.heaviestChain(
      table,
      plan.cuts[favoured],
      plan.cuts[other],
      cut[first],
      cut[last],
    );
    this.cutAlong(end, table.packing, cut, first, last);
    plan.rescore(bag, favoured);
    plan.rescore(bag, other);
  }

  private windowOn(cut: Knives, first: number, last: number): SubBagTable {
    const { rolls, window } = this;
    for (let count = 0; count < last - first; count++) {
      const width = cut[first + count + 1] - cut[first + count];
      let index = count;
      for (; index > 0 && rolls[index - 1] > width; index--) rolls[index] = rolls[index - 1];
      rolls[index] = width;
    }
    window.packing.layOut(rolls, last - first);
    window.fill();
    this.work.add(8 * window.packing.subBagCount);
    return window;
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
          (best >> 10) + KNIFE * (hitsA + hitsB) + hitsA * TUNE.b + (random.bits() >>> NOISE_SHIFT);
        if (chainWeight[count] > chainWeight[heaviest]) heaviest = count;
        count++;
      }
    }
    this.calls++;
    this.linksSeen += count;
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
