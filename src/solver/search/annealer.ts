import type { Draft } from '../draft.js';
import { MIX } from '../moves/mix.js';
import type { Move } from '../moves/move.js';
import type { Random } from '../random.js';
import type { Tables } from '../tables/tables.js';
import { audit } from './audit.js';
import { greedyPlan } from './greedy-plan.js';
import { setUpWorkshop, type Workshop } from './workshop.js';

/** A round gives each move its turn. It outweighs copying the plan, which may follow each one. */
const ROUND_WORK = 30_000;
const ROUND_WORK_PER_KNIFE = 20;
const MOVE_WORK = 80;

/** Attempts moves on one plan, and keeps a copy of the best that it has been. */
export class Annealer {
  best: Draft;
  private readonly shop: Workshop;
  private readonly roundWork: number;
  /** How much work each move may still do. One that overran its turn starts the next in debt. */
  private readonly credit = new Float64Array(MIX.length);

  constructor(
    private readonly tables: Tables,
    start: Draft,
    random: Random,
    private readonly isChecked: boolean,
  ) {
    this.best = start;
    this.shop = setUpWorkshop(tables, start, random);
    this.roundWork = ROUND_WORK + ROUND_WORK_PER_KNIFE * start.knives.length;
  }

  restartFrom(draft: Draft): void {
    this.best = draft;
    this.shop.plan.load(draft);
  }

  /** Goes on from a greedy plan, if one is found in time and is better. */
  tryGreedyPlan(shouldStop: () => boolean): void {
    const { shop, tables, best } = this;
    const greedy = greedyPlan(shop, tables, shouldStop);
    if (this.isChecked) audit(tables.instance, shop.plan, greedyPlan.name);
    this.restartFrom(greedy && greedy.cost < best.cost ? greedy : best);
  }

  /** Returns how many moves it attempted. */
  round(temperature: number, maxMoves: number): number {
    const { credit } = this;
    const { work } = this.tables;
    const { plan, random } = this.shop;
    const oddsOfLoss = Math.exp(-1 / temperature);
    let moves = 0;
    for (let turn = 0; turn < MIX.length; turn++) {
      const { move, share } = MIX[turn];
      const end = work.done + credit[turn] + share * this.roundWork;
      for (; work.done < end && moves < maxMoves; moves++) {
        let maxCost = plan.cost;
        while (random.fraction() < oddsOfLoss) maxCost++;
        this.attempt(move, maxCost);
      }
      credit[turn] = end - work.done;
    }
    if (plan.cost < this.best.cost) this.best = plan.toDraft();
    return moves;
  }

  private attempt(move: Move, maxCost: number): void {
    const { shop, tables } = this;
    if (move(shop, maxCost)) shop.plan.commit();
    else shop.plan.undo();
    tables.work.add(MOVE_WORK);
    if (this.isChecked) audit(tables.instance, shop.plan, move.name);
  }
}
