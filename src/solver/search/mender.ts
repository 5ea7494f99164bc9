import type { Random } from '../random.js';
import type { PairBounds } from '../tables/pair-bounds.js';
import type { Aligner } from './aligner.js';
import type { Recutter } from './recutter.js';
import type { WorkingPlan } from './working-plan.js';

/** Rearranges the two bags of a new join until it keeps all that it can, or nothing helps. */
export class Mender {
  constructor(
    private readonly plan: WorkingPlan,
    private readonly pairBounds: PairBounds,
    private readonly aligner: Aligner,
    private readonly recutter: Recutter,
    private readonly random: Random,
  ) {}

  mend(a: number, b: number): void {
    const { aligner, recutter } = this;
    const first = this.random.bits() & 1 ? a : b;
    const second = a + b - first;
    while (this.fallsShort(a, b)) {
      if (!aligner.align(first, second) && !aligner.align(second, first)) break;
    }
    const { bagCount } = this.plan.route;
    if (first < bagCount && this.fallsShort(a, b)) recutter.recut(first);
    if (second < bagCount && this.fallsShort(a, b)) recutter.recut(second);
  }

  private fallsShort(a: number, b: number): boolean {
    return this.plan.keptBetween(a, b) < this.pairBounds.between(a, b);
  }
}
