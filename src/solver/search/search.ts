import { keptPerJoin, rollCount } from '../instance.js';
import type { Link } from '../link.js';
import { Meter } from '../meter.js';
import type { Random } from '../random.js';
import type { Tables } from '../tables/tables.js';
import { Annealer } from './annealer.js';
import { Cooling } from './cooling.js';
import { richness } from './richness.js';

/** From this far into a cycle, a search drops its own plan for a better one found by another. */
const FOLLOWS_FROM = 0.3;

/** One thread's annealing, in steps short enough to stop between, or to take turns with a proof. */
export class Search {
  /** Set up by the first step: a tiny problem is proved before then. */
  private annealer: Annealer | undefined;
  private readonly cooling: Cooling;

  constructor(
    private readonly tables: Tables,
    private readonly random: Random,
    private readonly link: Link,
    private readonly options = { isChecked: false },
  ) {
    this.cooling = new Cooling(rollCount(tables.instance));
  }

  /** Returns the work that it did. */
  step(): number {
    const { work } = this.tables;
    const workBefore = work.done;
    if (this.annealer) this.anneal(this.annealer);
    else this.annealer = this.open();
    return work.done - workBefore;
  }

  private open(): Annealer {
    const { tables, link } = this;
    const annealer = new Annealer(tables, link.best(), this.random, this.options.isChecked);
    annealer.tryGreedyPlan(() => link.shouldStop());
    link.publish(annealer.best);
    return annealer;
  }

  private anneal(annealer: Annealer): void {
    const { tables, link, cooling } = this;
    const { work, instance } = tables;
    const best = link.best();
    const workBefore = work.done;
    if (best.cost < annealer.best.cost && cooling.progress > FOLLOWS_FROM)
      annealer.restartFrom(best);

    const temperature = cooling.temperature(richness(keptPerJoin(instance, best.cost)));
    const maxMoves = link.movesLeft();
    let moves = 0;
    while (moves < maxMoves && work.done < workBefore + Meter.SLICE) {
      moves += annealer.round(temperature, maxMoves - moves);
    }
    link.countMoves(moves);
    link.publish(annealer.best);

    const isNewCycle = cooling.advance(work.done - workBefore, link.budgetUsed());
    if (isNewCycle) annealer.restartFrom(link.best());
  }
}
