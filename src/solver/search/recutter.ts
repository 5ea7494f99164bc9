import type { Knives } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { Packing } from '../tables/packing.js';
import { SubBagTable } from '../tables/sub-bag-table.js';
import type { SubBagTables } from '../tables/sub-bag-tables.js';
import { CutFinder } from './cut-finder.js';
import type { WorkingPlan } from './working-plan.js';

const WINDOW_ROLLS = 8;
const BEAM_KNIVES = 1.5;

/** Gives a bag its best cut against its neighbours; a very rich bag, a few rolls at a time. */
export class Recutter {
  private readonly finder: CutFinder;
  private readonly rolls = new Float64Array(WINDOW_ROLLS);
  private readonly window = new SubBagTable(new Packing(), 2 ** WINDOW_ROLLS);

  constructor(
    private readonly plan: WorkingPlan,
    private readonly tables: SubBagTables,
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {
    this.finder = new CutFinder(BEAM_KNIVES, random, work);
  }

  recut(bag: number): void {
    const { plan } = this;
    const a = plan.neighbour(bag, 0);
    const b = plan.neighbour(bag, 1);
    const cut = plan.edit(bag);
    let table = this.tables.of(bag);
    let first = 0;
    let last = cut.length - 1;
    if (!table) {
      first = this.random.below(Math.max(1, last - WINDOW_ROLLS + 1));
      last = Math.min(last, first + WINDOW_ROLLS);
      table = this.windowOn(cut, first, last);
    }
    this.finder.recut(cut, first, last, table, plan.cuts[a], plan.cuts[b]);
    plan.rescore(bag, a);
    plan.rescore(bag, b);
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
}
