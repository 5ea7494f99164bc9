import { type Instance, widthsOf } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { Packing } from './packing.js';
import { SubBagTable } from './sub-bag-table.js';

const MAX_ENTRIES_PER_BAG = 1 << 16;
/** About 130 MB. */
const MAX_ENTRIES = 1 << 22;

/** The table of each bag, built when it is first needed. */
export class SubBagTables {
  private readonly tables: (SubBagTable | null | undefined)[];
  private entries = 0;

  constructor(
    private readonly instance: Instance,
    private readonly work: WorkCounter,
  ) {
    this.tables = instance.bags.map(() => undefined);
  }

  /** Null for a bag with too many sub-bags. */
  of(bag: number): SubBagTable | null {
    const known = this.tables[bag];
    return known === undefined ? this.build(bag) : known;
  }

  private build(bag: number): SubBagTable | null {
    const packing = new Packing();
    const room = Math.min(MAX_ENTRIES_PER_BAG, MAX_ENTRIES - this.entries);
    const fits = packing.layOut(widthsOf(this.instance, bag)) && packing.subBagCount <= room;
    const table = fits ? new SubBagTable(packing) : null;
    this.tables[bag] = table;
    if (fits) {
      this.entries += packing.subBagCount;
      this.work.add(2000 + 15 * packing.subBagCount);
    }
    return table;
  }
}
