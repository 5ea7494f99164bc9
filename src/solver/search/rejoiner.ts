import type { Random } from '../random.js';
import type { PairBounds } from '../tables/pair-bounds.js';
import type { Recutter } from './recutter.js';
import type { WorkingPlan } from './working-plan.js';

const MAX_JOINS = 4;

/** What all route moves share: trading some joins for others, and recutting the bags that meet. */
export class Rejoiner {
  /** The two bags of each join, side by side. */
  private readonly old = new Int32Array(2 * MAX_JOINS);
  private readonly fresh = new Int32Array(2 * MAX_JOINS);
  private length = 0;

  constructor(
    private readonly plan: WorkingPlan,
    private readonly pairBounds: PairBounds,
    private readonly recutter: Recutter,
    private readonly random: Random,
  ) {}

  /** Notes one join to give up, and one to make. */
  trade(oldA: number, oldB: number, freshA: number, freshB: number): void {
    this.old[this.length] = oldA;
    this.fresh[this.length++] = freshA;
    this.old[this.length] = oldB;
    this.fresh[this.length++] = freshB;
  }

  /** Carries out the noted trades, giving up as soon as the cost must end above `maxCost`. */
  attempt(maxCost: number): boolean {
    const { plan, pairBounds, old, fresh, length } = this;
    this.length = 0;
    let hopedCost = plan.cost;
    for (let i = 0; i < length; i += 2) {
      hopedCost +=
        plan.keptBetween(old[i], old[i + 1]) - pairBounds.between(fresh[i], fresh[i + 1]);
    }
    if (hopedCost > maxCost) return false;

    for (let i = 0; i < length; i += 2) plan.part(old[i], old[i + 1]);
    for (let i = 0; i < length; i += 2) plan.join(fresh[i], fresh[i + 1]);
    for (let i = 0; i < length; i += 2) {
      const side = this.random.bits() & 1;
      this.mend(fresh[i + side], fresh[i + 1 - side]);
      this.mend(fresh[i + 1 - side], fresh[i + side]);
      hopedCost = plan.cost;
      for (let j = i + 2; j < length; j += 2) hopedCost -= this.shortfall(fresh[j], fresh[j + 1]);
      if (hopedCost > maxCost) return false;
    }
    return true;
  }

  private mend(bag: number, neighbour: number): void {
    const isCuttable = bag < this.plan.route.bagCount;
    if (isCuttable && this.shortfall(bag, neighbour) > 0) this.recutter.recut(bag);
  }

  private shortfall(a: number, b: number): number {
    return this.pairBounds.between(a, b) - this.plan.keptBetween(a, b);
  }
}
