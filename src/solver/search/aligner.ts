import type { Carrier } from './carrier.js';
import { swap } from './rearrangements.js';
import type { WorkingPlan } from './working-plan.js';

/**
 * Wins knives at a join by moving a roll to where the other bag has one of the same width.
 * A recut cannot do that without losing knives at the bag's other join; this carries the move along.
 */
export class Aligner {
  constructor(
    private readonly plan: WorkingPlan,
    private readonly carrier: Carrier,
  ) {}

  /** Makes the first such move in `bag` that lowers the cost, and says whether there was one. */
  align(bag: number, other: number): boolean {
    const { cuts, route } = this.plan;
    if (bag >= route.bagCount) return false;
    const cut = cuts[bag];
    const model = cuts[other];
    for (let knife = 0, twin = 0; knife < cut.length && twin < model.length; ) {
      if (cut[knife] < model[twin]) knife++;
      else if (cut[knife] > model[twin]) twin++;
      else if (this.fetchRight(bag, other, knife, twin)) return true;
      else if (this.fetchLeft(bag, other, knife++, twin++)) return true;
    }
    return false;
  }

  /** `knife` stands where the other bag's `twin` does. This copies the roll to the right of it. */
  private fetchRight(bag: number, other: number, knife: number, twin: number): boolean {
    const { plan, carrier } = this;
    const cut = plan.cuts[bag];
    const model = plan.cuts[other];
    if (twin + 1 === model.length || knife + 2 >= cut.length) return false;
    if (cut[knife + 1] === model[twin + 1]) return false;
    const width = model[twin + 1] - model[twin];
    for (let start = knife + 1; start + 1 < cut.length; start++) {
      if (cut[start + 1] - cut[start] !== width) continue;
      if (carrier.attempt(bag, knife, start, start + 1, swap, plan.cost - 1)) return true;
    }
    return false;
  }

  private fetchLeft(bag: number, other: number, knife: number, twin: number): boolean {
    const { plan, carrier } = this;
    const cut = plan.cuts[bag];
    const model = plan.cuts[other];
    if (twin === 0 || knife < 2 || cut[knife - 1] === model[twin - 1]) return false;
    const width = model[twin] - model[twin - 1];
    for (let end = knife - 1; end > 0; end--) {
      if (cut[end] - cut[end - 1] !== width) continue;
      if (carrier.attempt(bag, end - 1, end, knife, swap, plan.cost - 1)) return true;
    }
    return false;
  }
}
