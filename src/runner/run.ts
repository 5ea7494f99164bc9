import { InputError } from '../model/input-error.js';
import { HEURISTICS } from '../model/methods.js';
import { DEFAULT_SEED, type Options, timeLimitMs } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import type { Result, StopReason } from '../model/result.js';
import { counted } from '../model/text.js';
import { proveAtOnce } from '../solver/proof/prove-at-once.js';
import type { Ending } from '../solver/solve-instance.js';
import { Board } from './board.js';
import { Crew } from './crew.js';
import { loadKernel } from './load-kernel.js';
import type { News, Task } from './messages.js';
import { type Listeners, Reporter } from './reporter.js';
import { Thinner } from './thinner.js';
import { threadCount } from './thread-count.js';

/** How long a stopped run waits for the threads' last plans. One may still be starting up. */
const STOP_GRACE_MS = 50;

export interface RunHooks extends Listeners {
  /** An earlier result for this problem, to go on from. Only better plans are reported. */
  resumeFrom?: Result;
}

export function startRun(problem: Problem, options: Options, hooks: RunHooks = {}): Run {
  return new Run(problem, options, hooks);
}

/** One search for one problem, on as many threads as it is given. */
export class Run {
  /** Rejects with an `InputError` if `exact` is out of reach, and otherwise if a thread dies. */
  readonly done: Promise<Result>;
  private readonly board: Board;
  private readonly reporter: Reporter;
  private readonly thinner = new Thinner(() => this.report());
  private readonly threads: number;
  private readonly crew = new Crew({
    taskFor: (index) => this.taskFor(index),
    onNews: (news) => this.takeNews(news),
    onEnd: (ending, isLast) => this.takeEnding(ending, isLast),
    onDeath: (error) => this.fail(error),
  });
  private grace: NodeJS.Timeout | undefined;
  private settle!: { resolve(result: Result): void; reject(error: unknown): void };
  private hasEnded = false;

  constructor(
    private readonly problem: Problem,
    private readonly options: Options,
    hooks: RunHooks,
  ) {
    this.done = new Promise((resolve, reject) => {
      this.settle = { resolve, reject };
    });
    this.board = Board.start(timeLimitMs(options));
    this.reporter = new Reporter(problem, this.seed, () => this.board.elapsedMs(), hooks);
    if (hooks.resumeFrom) this.reporter.takeHeard(hooks.resumeFrom);

    const isHeuristic = HEURISTICS.some((name) => name === options.method);
    const { compiled, best } = this.reporter;
    const optimal = isHeuristic ? undefined : proveAtOnce(compiled.instance, best, loadKernel);
    this.threads = isHeuristic ? 1 : threadCount(options);
    if (optimal) {
      this.reporter.take(optimal, optimal.cost);
      // No listener is called before the caller has the run in hand.
      queueMicrotask(() => this.finish());
    } else {
      this.crew.start(this.threads, compiled.instance.bags.length);
    }
  }

  /** Ends the run soon, with the best plan so far. */
  stop(reason: 'cancelled' | 'time'): void {
    if (this.hasEnded) return;
    this.board.stop(reason);
    this.grace ??= setTimeout(() => this.finish(), STOP_GRACE_MS);
  }

  /** Counted from the start of the run. */
  setTimeLimit(ms: number): void {
    this.board.setTimeLimit(ms);
  }

  /** Takes a plan and a bound found elsewhere, if they are better. They are not reported back. */
  offer(result: Result): void {
    const { reporter } = this;
    const costBefore = reporter.best.cost;
    if (this.hasEnded || !reporter.takeHeard(result)) return;
    if (reporter.best.cost < costBefore) this.board.noteImprovement();
    this.crew.tell({ type: 'news', draft: reporter.best, lowerBound: reporter.lowerBound });
  }

  iterations(): number {
    return this.board.moves();
  }

  private get seed(): number {
    return this.options.seed ?? DEFAULT_SEED;
  }

  private taskFor(index: number): Task {
    const { options, reporter, seed } = this;
    return {
      type: 'task',
      instance: reporter.compiled.instance,
      assignment: { method: options.method ?? 'search', seed, index, count: this.threads },
      start: reporter.best,
      lowerBound: reporter.lowerBound,
      iterations: options.iterations ?? Number.POSITIVE_INFINITY,
      unimprovedMs: options.unimprovedMs ?? Number.POSITIVE_INFINITY,
      board: this.board.buffer,
    };
  }

  private takeNews({ draft, lowerBound }: News): boolean {
    if (this.hasEnded) return false;
    const isBetter = this.reporter.take(draft, lowerBound);
    this.thinner.request();
    return isBetter;
  }

  private takeEnding(ending: Ending, isLast: boolean): void {
    if (ending.kind === 'out-of-reach') {
      this.fail(outOfReach(this.problem));
    } else if (ending.kind === 'heuristic') {
      // A heuristic answers with its own plan, even where the order as listed is better.
      this.reporter.best = ending.draft;
      this.finish('heuristic');
    } else if (isLast) {
      this.finish();
    }
  }

  private report(): void {
    try {
      this.reporter.report();
    } catch (error) {
      this.settle.reject(error);
      this.end();
    }
  }

  private finish(stopReason?: StopReason): void {
    if (!this.end()) return;
    this.report();
    const { best, lowerBound } = this.reporter;
    const searchStop = best.cost === lowerBound ? 'optimal' : this.board.stopReason();
    this.settle.resolve(this.reporter.result(stopReason ?? searchStop));
  }

  private fail(error: Error): void {
    if (!this.end()) return;
    this.report();
    this.settle.reject(error);
  }

  /** False if the run had ended already. */
  private end(): boolean {
    if (this.hasEnded) return false;
    this.hasEnded = true;
    this.board.stop('cancelled');
    this.thinner.close();
    this.crew.close();
    clearTimeout(this.grace);
    return true;
  }
}

function outOfReach({ patterns }: Problem): InputError {
  return new InputError(
    `These ${counted(patterns.length, 'pattern')} are past the reach of the method "exact", which ` +
      'proves runs of up to about 20 patterns. Use the method "search": it finds the best plan ' +
      'that it can, and says how many more changes could at most be saved.',
  );
}
