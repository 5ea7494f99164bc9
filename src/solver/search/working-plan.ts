import { cutsIn, type Draft, type Knives, sharedKnives, startCut } from '../draft.js';
import { type Instance, keptPerJoin } from '../instance.js';
import { Route } from './route.js';
import { UndoLog } from './undo-log.js';

const LOOSE = -1;

/**
 * The plan that moves work on. Each bag is linked to its two neighbours, with no sense of which is
 * before it, so a move can try new joins in constant time, and reorder `route` only if it is kept.
 */
export class WorkingPlan {
  readonly route: Route;
  /** The cut of each bag, then of the route's start and end. */
  readonly cuts: Knives[];
  cost = 0;
  private readonly knives: Float64Array;
  /** Bag b has the links 2b and 2b + 1. */
  private readonly linkedTo: Int32Array;
  private readonly keptAt: Int32Array;
  private readonly log: UndoLog;
  private settledCost = 0;

  constructor(
    private readonly instance: Instance,
    draft: Draft,
  ) {
    this.route = new Route(instance);
    this.knives = draft.knives.slice();
    this.cuts = [...cutsIn(instance, this.knives), startCut(instance), new Float64Array(1)];
    this.linkedTo = new Int32Array(2 * this.cuts.length);
    this.keptAt = new Int32Array(2 * this.cuts.length);
    this.log = new UndoLog(this.linkedTo, this.keptAt, this.cuts);
    this.load(draft);
  }

  load(draft: Draft): void {
    this.route.load(draft.route);
    this.knives.set(draft.knives);
    this.linkedTo.fill(LOOSE);
    this.keptAt.fill(0);
    this.cost = this.instance.fullCost;
    const { bagAt } = this.route;
    for (let slot = 1; slot < bagAt.length; slot++) {
      this.join(bagAt[slot - 1], bagAt[slot]);
      this.commit();
    }
  }

  toDraft(): Draft {
    return { route: this.route.bagAt.slice(1, -1), knives: this.knives.slice(), cost: this.cost };
  }

  /** One of a bag's neighbours: `side` is 0 or 1. */
  neighbour(bag: number, side: number): number {
    return this.linkedTo[2 * bag + side];
  }

  /** The neighbour of `bag` that is not `other`. */
  beyond(bag: number, other: number): number {
    return this.linkedTo[this.link(bag, other) ^ 1];
  }

  keptBetween(a: number, b: number): number {
    return this.keptAt[this.link(a, b)];
  }

  keptAround(bag: number): number {
    return this.keptAt[2 * bag] + this.keptAt[2 * bag + 1];
  }

  keptPerJoin(): number {
    return keptPerJoin(this.instance, this.cost);
  }

  part(a: number, b: number): void {
    this.cost += this.keptBetween(a, b);
    this.setLink(this.link(a, b), LOOSE, 0);
    this.setLink(this.link(b, a), LOOSE, 0);
  }

  join(a: number, b: number): void {
    const kept = sharedKnives(this.cuts[a], this.cuts[b]);
    this.cost -= kept;
    this.setLink(this.link(a, LOOSE), b, kept);
    this.setLink(this.link(b, LOOSE), a, kept);
  }

  /** The bag's cut, ready to be changed. Rescore the joins that the change may affect. */
  edit(bag: number): Knives {
    this.log.saveCut(bag);
    return this.cuts[bag];
  }

  rescore(a: number, b: number): void {
    const kept = sharedKnives(this.cuts[a], this.cuts[b]);
    const gain = kept - this.keptBetween(a, b);
    if (gain === 0) return;
    this.cost -= gain;
    this.setLink(this.link(a, b), b, kept);
    this.setLink(this.link(b, a), a, kept);
  }

  commit(): void {
    this.log.clear();
    this.settledCost = this.cost;
  }

  /** Takes back all changes to links and cuts since the last commit. */
  undo(): void {
    this.log.rollBack();
    this.cost = this.settledCost;
  }

  private link(bag: number, to: number): number {
    return 2 * bag + +(this.linkedTo[2 * bag] !== to);
  }

  private setLink(link: number, to: number, kept: number): void {
    this.log.saveLink(link);
    this.linkedTo[link] = to;
    this.keptAt[link] = kept;
  }
}
