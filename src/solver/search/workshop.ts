import type { Draft } from '../draft.js';
import type { Instance } from '../instance.js';
import { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { Neighbours } from '../tables/neighbours.js';
import { PairBounds } from '../tables/pair-bounds.js';
import { SubBagTables } from '../tables/sub-bag-tables.js';
import { Recutter } from './recutter.js';
import { Rejoiner } from './rejoiner.js';
import { WorkingPlan } from './working-plan.js';

/** The plan under search, and the tools that moves use on it. */
export class Workshop {
  readonly work = new WorkCounter();
  readonly plan: WorkingPlan;
  readonly pairBounds: PairBounds;
  readonly recutter: Recutter;
  readonly rejoiner: Rejoiner;
  readonly neighbours: Neighbours;

  constructor(
    instance: Instance,
    draft: Draft,
    readonly random: Random,
  ) {
    const tables = new SubBagTables(instance, this.work);
    this.plan = new WorkingPlan(instance, draft);
    this.pairBounds = new PairBounds(instance, tables, this.work);
    this.neighbours = new Neighbours(instance, this.pairBounds, random, this.work);
    this.recutter = new Recutter(this.plan, tables, random, this.work);
    this.rejoiner = new Rejoiner(this.plan, this.pairBounds, this.recutter, random);
  }

  anySlot(): number {
    return 1 + this.random.below(this.plan.route.bagCount);
  }

  /** The slot of a bag that might do well next to the one in `slot`; now and then, any nearby. */
  partnerSlot(slot: number): number {
    const { route } = this.plan;
    const bag = route.bagAt[slot];
    if (bag < route.bagCount && this.random.below(8) > 0) {
      const neighbours = this.neighbours.of(bag);
      if (neighbours.length > 0)
        return route.slotOf[neighbours[this.random.below(neighbours.length)]];
    }
    const inside = Math.min(Math.max(slot, 1), route.bagCount);
    const first = route.groupFirst[inside] - 1;
    return first + this.random.below(route.groupLast[inside] + 2 - first);
  }
}
