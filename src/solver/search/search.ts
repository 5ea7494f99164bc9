import { rollCount } from '../instance.js';
import type { Kernel } from '../kernel.js';
import type { Link } from '../link.js';
import { Meter } from '../meter.js';
import { Cooling } from './cooling.js';

/** From this far into a cycle, a search drops its own plan for a better one found by another. */
const FOLLOWS_FROM = 0.3;

/** One thread's annealing, in steps short enough to stop between, or to take turns with a proof. */
export class Search {
  private hasOpened = false;
  private readonly cooling: Cooling;

  constructor(
    private readonly kernel: Kernel,
    private readonly link: Link,
  ) {
    this.cooling = new Cooling(rollCount(kernel.instance));
  }

  /** Returns the work that it did. */
  step(): number {
    const workBefore = this.kernel.workDone;
    if (this.hasOpened) this.anneal();
    else this.open();
    return this.kernel.workDone - workBefore;
  }

  private open(): void {
    const { kernel, link } = this;
    this.hasOpened = true;
    kernel.restartFrom(link.best());
    kernel.tryGreedyPlan();
    link.publish(kernel.best());
  }

  private anneal(): void {
    const { kernel, link, cooling } = this;
    const isBehind = link.best().cost < kernel.best().cost;
    if (isBehind && cooling.progress > FOLLOWS_FROM) kernel.restartFrom(link.best());

    const workBefore = kernel.workDone;
    link.countMoves(kernel.anneal(cooling.temperature(), Meter.SLICE, link.movesLeft()));
    link.publish(kernel.best());

    const isNewCycle = cooling.advance(kernel.workDone - workBefore, link.budgetUsed());
    if (isNewCycle) kernel.restartFrom(link.best());
  }
}
