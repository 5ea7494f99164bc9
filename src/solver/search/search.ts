import type { Link } from '../link.js';
import { Meter } from '../meter.js';
import type { Random } from '../random.js';
import type { Tables } from '../tables/tables.js';
import { Annealer } from './annealer.js';

export class Search {
  private annealer: Annealer | undefined;

  constructor(
    private readonly tables: Tables,
    private readonly random: Random,
    private readonly link: Link,
  ) {}

  step(): number {
    const { link, tables } = this;
    const before = tables.work.done;
    this.annealer ??= new Annealer(tables, link.best(), this.random);
    const temperature = 0.38 * (0.14 / 0.38) ** link.budgetUsed();
    link.countMoves(this.annealer.run(temperature, Meter.SLICE, link.movesLeft()));
    link.publish(this.annealer.best);
    return tables.work.done - before;
  }
}
