import type { Draft } from '../draft.js';
import { exchangeRolls, mirrorRolls } from '../moves/carry.js';
import type { Move } from '../moves/move.js';
import { recutBag } from '../moves/recut-bag.js';
import { relocateStretch } from '../moves/relocate-stretch.js';
import { reverseStretch } from '../moves/reverse-stretch.js';
import type { Random } from '../random.js';
import type { Tables } from '../tables/tables.js';
import { TUNE } from '../tune.js';
import { Workshop } from './workshop.js';

export class Annealer {
  readonly shop: Workshop;
  best: Draft;
  private readonly deck: Move[];

  constructor(tables: Tables, start: Draft, random: Random) {
    this.shop = new Workshop(tables, start, random);
    this.best = start;
    const mix: [Move, number][] = [
      [reverseStretch, TUNE.wReverse],
      [relocateStretch, TUNE.wRelocate],
      [mirrorRolls, TUNE.wMirror],
      [exchangeRolls, TUNE.wExchange],
      [recutBag, TUNE.wRecut],
    ];
    this.deck = mix.flatMap(([move, share]) => Array<Move>(share).fill(move));
  }

  /** Attempts moves until the work or the moves run out, and returns how many. */
  run(temperature: number, work: number, maxMoves: number): number {
    const { shop, deck } = this;
    const { plan, random } = shop;
    const oddsOfLoss = Math.exp(-1 / temperature);
    const workLimit = shop.work.done + work;
    const isSmall = this.best.knives.length < 2000;
    let moves = 0;
    for (; moves < maxMoves && shop.work.done < workLimit; moves++) {
      let maxCost = plan.cost;
      for (
        let draw = random.fraction(), odds = oddsOfLoss;
        draw < odds && odds > 1e-9;
        odds *= oddsOfLoss
      )
        maxCost++;
      const move = deck[random.below(deck.length)];
      if (move(shop, maxCost)) plan.commit();
      else plan.undo();
      shop.work.add(40);
      if (isSmall && plan.cost < this.best.cost) this.best = plan.toDraft();
    }
    if (plan.cost < this.best.cost) this.best = plan.toDraft();
    return moves;
  }
}
