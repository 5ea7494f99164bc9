import type { Draft } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import { Neighbours } from '../tables/neighbours.js';
import type { Tables } from '../tables/tables.js';
import { Recutter } from './recutter.js';
import { Rejoiner } from './rejoiner.js';
import { WorkingPlan } from './working-plan.js';

/** The plan under search, and the tools that moves use on it. */
export class Workshop {
  readonly work: WorkCounter;
  readonly plan: WorkingPlan;
  readonly recutter: Recutter;
  readonly rejoiner: Rejoiner;
  readonly neighbours: Neighbours;

  constructor(
    { instance, subBags, pairBounds, work }: Tables,
    draft: Draft,
    readonly random: Random,
  ) {
    this.work = work;
    this.plan = new WorkingPlan(instance, draft);
    this.neighbours = new Neighbours(instance, pairBounds, random, work);
    this.recutter = new Recutter(this.plan, subBags, random, work);
    this.rejoiner = new Rejoiner(this.plan, pairBounds, this.recutter, random);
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
