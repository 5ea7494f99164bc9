import { MAX_ROLLS } from '../../model/limits.js';
import type { WorkCounter } from '../meter.js';
import type { Random } from '../random.js';
import type { PairBounds } from '../tables/pair-bounds.js';
import type { Mender } from './mender.js';
import { richness } from './richness.js';
import type { Splice } from './splice.js';
import type { WorkingPlan } from './working-plan.js';

const DOUBT = 0.8;
const BOUNDS = Array.from({ length: MAX_ROLLS + 1 }, (_, bound) => bound);
/** For a pair bound, what a new join can be hoped to keep once it is mended. */
const HOPE = Float64Array.from(BOUNDS, (bound) => bound - DOUBT * richness(bound));
/**
 * For a pair bound, the credit that a join gets for what it may keep later. Without it, a route of
 * wide patterns freezes early: no new join can compete with one that has had time to line up.
 */
const PROMISE = Float64Array.from(BOUNDS, (bound) =>
  BOUNDS.slice(0, bound + 1).reduce((sum, kept) => sum + richness(kept), 0),
);
/** Where joins keep fewer knives than this, a high pair bound is a loose one, and promises nothing. */
const PROMISE_FROM = 4;

/** What all route moves share: trading the joins of a splice, and mending the new ones. */
export class Rejoiner {
  constructor(
    private readonly plan: WorkingPlan,
    private readonly splice: Splice,
    private readonly pairBounds: PairBounds,
    private readonly mender: Mender,
    private readonly random: Random,
    private readonly work: WorkCounter,
  ) {}

  /** Gives up as soon as the cost looks like ending too high, mostly before it changes anything. */
  attempt(maxCost: number): boolean {
    const { plan, splice, pairBounds } = this;
    let hopedCost = plan.cost;
    let promise = this.random.fraction();
    for (let end = 1; end < splice.length; end += 2) {
      const bag = splice.bag(end);
      const parted = splice.bag(end - 1);
      const bound = pairBounds.between(bag, splice.newNeighbour(end));
      hopedCost += plan.keptBetween(bag, parted) - HOPE[bound];
      promise += PROMISE[bound] - PROMISE[pairBounds.between(bag, parted)];
    }
    const limit = plan.keptPerJoin() > PROMISE_FROM ? maxCost + Math.floor(promise) : maxCost;
    return Math.floor(hopedCost) <= limit && splice.isSound() && this.carryOut(limit);
  }

  private carryOut(limit: number): boolean {
    const { plan, splice } = this;
    const { length } = splice;
    for (let end = 1; end < length; end += 2) plan.part(splice.bag(end), splice.bag(end - 1));
    for (let end = 1; end < length; end += 2) plan.join(splice.bag(end), splice.newNeighbour(end));
    this.work.add(300);
    for (let end = 1; end < length; end += 2) {
      this.mender.mend(splice.bag(end), splice.newNeighbour(end));
      if (plan.cost - this.hopeFrom(end + 2) > limit) return false;
    }
    splice.reorderRoute();
    this.work.add(2 * plan.route.bagCount);
    return true;
  }

  /** The knives that mending may still win, at this end's new join and at those after it. */
  private hopeFrom(first: number): number {
    const { plan, splice, pairBounds } = this;
    let hope = 0;
    for (let end = first; end < splice.length; end += 2) {
      const bag = splice.bag(end);
      const other = splice.newNeighbour(end);
      hope += Math.max(0, HOPE[pairBounds.between(bag, other)] - plan.keptBetween(bag, other));
    }
    return Math.ceil(hope);
  }
}
