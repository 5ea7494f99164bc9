import { costOf } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { Result, StopReason } from '../model/result.js';
import { simpleBound } from '../solver/bounds/simple-bound.js';
import type { Draft } from '../solver/draft.js';
import { type Compiled, compile } from '../solver/instance.js';
import { draftFromPlan, planFromDraft } from '../solver/translate.js';
import { buildResult, type ScoredPlan, scorePlan } from './build-result.js';

export interface Listeners {
  onImproved?(result: Result): void;
  onBound?(lowerBound: number): void;
}

/** Holds a run's best plan and bound, and tells the listeners what they have not heard yet. */
export class Reporter {
  readonly compiled: Compiled;
  best: Draft;
  lowerBound: number;
  private readonly asListed: number;
  private scored: { draft: Draft; plan: ScoredPlan } | undefined;
  private heardCost = Number.POSITIVE_INFINITY;
  private heardBound: number;

  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly elapsedMs: () => number,
    private readonly listeners: Listeners,
  ) {
    this.compiled = compile(problem);
    this.asListed = costOf(problem);
    this.best = draftFromPlan(this.compiled, problem.patterns);
    this.lowerBound = this.heardBound = simpleBound(this.compiled.instance);
  }

  /** Whether either was better than what is held. */
  take(draft: Draft | undefined, lowerBound: number): boolean {
    const isBetter = draft !== undefined && draft.cost < this.best.cost;
    const isHigher = lowerBound > this.lowerBound;
    if (isBetter) this.best = draft;
    if (isHigher) this.lowerBound = lowerBound;
    return isBetter || isHigher;
  }

  /** Takes a result that the listeners have already. */
  takeHeard({ steps, knifeChanges, lowerBound }: Result): boolean {
    this.heardCost = Math.min(this.heardCost, knifeChanges);
    this.heardBound = Math.max(this.heardBound, lowerBound);
    const draft = knifeChanges <= this.best.cost ? draftFromPlan(this.compiled, steps) : undefined;
    return this.take(draft, lowerBound);
  }

  report(): void {
    if (this.best.cost < this.heardCost) {
      this.heardCost = this.best.cost;
      this.listeners.onImproved?.(this.result(null));
    }
    if (this.lowerBound > this.heardBound) {
      this.heardBound = this.lowerBound;
      this.listeners.onBound?.(this.lowerBound);
    }
  }

  result(stopReason: StopReason | null): Result {
    const { problem, best, asListed, lowerBound, seed } = this;
    if (this.scored?.draft !== best) {
      this.scored = { draft: best, plan: scorePlan(problem, planFromDraft(this.compiled, best)) };
    }
    const figures = { asListed, lowerBound, stopReason, seed, elapsedMs: this.elapsedMs() };
    return buildResult(problem, this.scored.plan, figures);
  }
}
