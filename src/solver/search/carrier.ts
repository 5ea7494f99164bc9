import { MAX_ROLLS } from '../../model/limits.js';
import type { Knives } from '../draft.js';
import type { WorkCounter } from '../meter.js';
import type { Rearrangement, Span } from './rearrangements.js';
import type { WorkingPlan } from './working-plan.js';

/**
 * Rearranges some rolls of one bag, and does the same in the whole run of its neighbours that cut
 * at the span's positions. Joins inside the run keep their knives, so only its two ends are scored.
 * This is what moves a width that many patterns share.
 */
export class Carrier {
  /** The span in the cut that was last looked at. */
  private readonly span: Span = { first: 0, middle: 0, last: 0 };
  private readonly positions = new Float64Array(3);
  private readonly moved = new Float64Array(MAX_ROLLS);

  constructor(
    private readonly plan: WorkingPlan,
    private readonly work: WorkCounter,
  ) {}

  /** Changes nothing unless the plan will then cost `maxCost` or less. */
  attempt(
    bag: number,
    first: number,
    middle: number,
    last: number,
    rearrange: Rearrangement,
    maxCost: number,
  ): boolean {
    const { plan, positions } = this;
    const cut = plan.cuts[bag];
    positions[0] = cut[first];
    positions[1] = cut[middle];
    positions[2] = cut[last];
    let cost = plan.cost;
    let end = bag;
    let outside = bag;
    for (let side = 0; side < 2; side++) {
      this.span.first = first;
      this.span.middle = middle;
      this.span.last = last;
      end = bag;
      outside = plan.neighbour(bag, side);
      while (this.findSpan(outside)) {
        const next = plan.beyond(outside, end);
        end = outside;
        outside = next;
      }
      cost -= this.gain(plan.cuts[end], plan.cuts[outside], rearrange);
    }
    this.work.add(60 + 10 * cut.length);
    if (cost > maxCost) return false;
    this.apply(end, outside, rearrange);
    return true;
  }

  /** Whether this bag cuts at all three positions. If so, `span` now says where. */
  private findSpan(bag: number): boolean {
    const { plan, positions, span } = this;
    if (bag >= plan.route.bagCount) return false;
    const cut = plan.cuts[bag];
    const end = cut.length - 1;
    let knife = 0;
    while (knife < end && cut[knife] < positions[0]) knife++;
    if (cut[knife] !== positions[0]) return false;
    const first = knife;
    while (knife < end && cut[knife] < positions[1]) knife++;
    if (cut[knife] !== positions[1]) return false;
    const middle = knife;
    while (knife < end && cut[knife] < positions[2]) knife++;
    if (cut[knife] !== positions[2]) return false;
    span.first = first;
    span.middle = middle;
    span.last = knife;
    this.work.add(30);
    return true;
  }

  /** How many more knives the cut would share with `other`. */
  private gain(cut: Knives, other: Knives, rearrange: Rearrangement): number {
    const { moved, span } = this;
    const { first, last } = span;
    rearrange(cut, span, moved);
    let gain = 0;
    let knife = 1;
    while (knife < other.length && other[knife] <= cut[first]) knife++;
    for (; knife < other.length && other[knife] < cut[last]; knife++) {
      const position = other[knife];
      for (let inner = first + 1; inner < last; inner++) {
        gain += +(moved[inner - first - 1] === position) - +(cut[inner] === position);
      }
    }
    return gain;
  }

  /** Goes through the run from its bag `end`, which has `outside` beyond it. */
  private apply(end: number, outside: number, rearrange: Rearrangement): void {
    const { plan, moved, span } = this;
    let behind = outside;
    let bag = end;
    while (this.findSpan(bag)) {
      const cut = plan.edit(bag);
      rearrange(cut, span, moved);
      for (let knife = span.first + 1; knife < span.last; knife++) {
        cut[knife] = moved[knife - span.first - 1];
      }
      const next = plan.beyond(bag, behind);
      behind = bag;
      bag = next;
    }
    plan.rescore(end, outside);
    plan.rescore(behind, bag);
    this.work.add(200);
  }
}
