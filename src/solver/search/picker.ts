import type { Random } from '../random.js';
import type { Neighbours } from '../tables/neighbours.js';
import type { WorkingPlan } from './working-plan.js';

const BLIND_ONE_IN = 32;

/** Picks where a move is tried: at random, but more often where it has a chance. */
export class Picker {
  constructor(
    private readonly plan: WorkingPlan,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {}

  anyBag(): number {
    return this.random.below(this.plan.route.bagCount);
  }

  /** Of two bags, the slot of the one that falls further short of what it could keep. */
  poorSlot(): number {
    const a = this.anyBag();
    const b = this.anyBag();
    return this.plan.route.slotOf[this.shortfall(a) > this.shortfall(b) ? a : b];
  }

  /** The slot of a bag that might do well next to the one in `slot`; now and then, of any. */
  partnerSlot(slot: number): number {
    const { random } = this;
    const { bagAt, bagCount, slotOf, groupFirst, groupLast } = this.plan.route;
    if (bagAt[slot] < bagCount && random.below(BLIND_ONE_IN) > 0) {
      const neighbours = this.neighbours.of(bagAt[slot]);
      // Squaring the draw favours the front of the list.
      const draw = random.fraction();
      if (neighbours.length > 0) return slotOf[neighbours[(draw * draw * neighbours.length) | 0]];
    }
    const inside = Math.min(Math.max(slot, 1), bagCount);
    const first = groupFirst[inside] - 1;
    return first + random.below(groupLast[inside] + 2 - first);
  }

  private shortfall(bag: number): number {
    return 2 * this.neighbours.goodJoin[bag] - this.plan.keptAround(bag);
  }
}
