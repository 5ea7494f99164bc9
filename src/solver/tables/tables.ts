import type { Instance } from '../instance.js';
import { WorkCounter } from '../meter.js';
import { PairBounds } from './pair-bounds.js';
import { SubBagTables } from './sub-bag-tables.js';

/** What one thread has worked out about an instance. Its search and its proof share it. */
export class Tables {
  /** Never a `Meter`: a pause in the middle of a table would let the search in on it. */
  readonly work = new WorkCounter();
  readonly subBags: SubBagTables;
  readonly pairBounds: PairBounds;

  constructor(readonly instance: Instance) {
    this.subBags = new SubBagTables(instance, this.work);
    this.pairBounds = new PairBounds(instance, this.subBags, this.work);
  }
}
