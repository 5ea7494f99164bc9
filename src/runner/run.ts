import { InputError } from '../model/input-error.js';
import { HEURISTICS } from '../model/methods.js';
import { DEFAULT_SEED, type Options, timeLimitMs } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import type { Result, StopReason } from '../model/result.js';
import { counted } from '../model/text.js';
import { proveAtOnce } from '../solver/proof/prove-at-once.js';
import type { Ending } from '../solver/solve-instance.js';
import { Board } from './board.js';
import type { News } from './messages.js';
import { type Listeners, Reporter } from './reporter.js';
import { Thinner } from './thinner.js';
import { threadCount } from './thread-count.js';
import { SearchThread } from './thread-pool.js';

/** How long a stopped run waits for the threads' last plans. One may still be starting up. */
const STOP_GRACE_MS = 50;
/** A problem this small is mostly proved before a second thread could start, so that one waits. */
const FEW_BAGS = 8;
const FEW_BAGS_HEAD_START_MS = 250;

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
  private readonly threads = new Set<SearchThread>();
  private readonly timers: NodeJS.Timeout[] = [];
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
    if (!this.endsAtOnce()) this.startThreads();
  }

  /** Ends the run soon, with the best plan so far. */
  stop(reason: 'cancelled' | 'time'): void {
    if (this.hasEnded) return;
    this.board.stop(reason);
    this.timers.push(setTimeout(() => this.finish(), STOP_GRACE_MS));
  }

  /** Counted from the start of the run. */
  setTimeLimit(ms: number): void {
    this.board.setTimeLimit(ms);
  }

  /** Takes a plan and a bound found elsewhere, if they are better. They are not reported back. */
  offer(result: Result): void {
    const costBefore = this.reporter.best.cost;
    if (this.hasEnded || !this.reporter.takeHeard(result)) return;
    if (this.reporter.best.cost < costBefore) this.board.noteImprovement();
    this.spreadNews();
  }

  iterations(): number {
    return this.board.moves();
  }

  private get seed(): number {
    return this.options.seed ?? DEFAULT_SEED;
  }

  private get isHeuristic(): boolean {
    return HEURISTICS.some((name) => name === this.options.method);
  }

  private endsAtOnce(): boolean {
    const { reporter } = this;
    const optimal = !this.isHeuristic && proveAtOnce(reporter.compiled.instance, reporter.best);
    if (!optimal) return false;
    reporter.take(optimal, optimal.cost);
    // No listener is called before the caller has the run in hand.
    queueMicrotask(() => this.finish());
    return true;
  }

  private startThreads(): void {
    const count = this.isHeuristic ? 1 : threadCount(this.options);
    const startOthers = (): void => {
      for (let index = 1; index < count; index++) this.startThread(index, count);
    };
    this.startThread(0, count);
    if (this.reporter.compiled.instance.bags.length > FEW_BAGS) startOthers();
    else if (count > 1) this.timers.push(setTimeout(startOthers, FEW_BAGS_HEAD_START_MS));
  }

  private startThread(index: number, count: number): void {
    const { options, reporter } = this;
    const thread = SearchThread.run(
      {
        type: 'task',
        instance: reporter.compiled.instance,
        assignment: { method: options.method ?? 'search', seed: this.seed, index, count },
        start: reporter.best,
        lowerBound: reporter.lowerBound,
        iterations: options.iterations ?? Number.POSITIVE_INFINITY,
        unimprovedMs: options.unimprovedMs ?? Number.POSITIVE_INFINITY,
        board: this.board.buffer,
      },
      {
        onNews: (news) => this.takeNews(news, thread),
        onEnd: (ending) => this.takeEnding(ending, thread),
        onDeath: (error) => this.fail(error),
      },
    );
    this.threads.add(thread);
  }

  private takeNews({ draft, lowerBound }: News, source: SearchThread): void {
    if (this.hasEnded) return;
    if (this.reporter.take(draft, lowerBound)) this.spreadNews(source);
    this.thinner.request();
  }

  private spreadNews(source?: SearchThread): void {
    const { best: draft, lowerBound } = this.reporter;
    for (const thread of this.threads) {
      if (thread !== source) thread.tell({ type: 'news', draft, lowerBound });
    }
  }

  private takeEnding(ending: Ending, thread: SearchThread): void {
    this.threads.delete(thread);
    if (ending.kind === 'out-of-reach') {
      this.fail(outOfReach(this.problem));
    } else if (ending.kind === 'heuristic') {
      // A heuristic answers with its own plan, even where the order as listed is better.
      this.reporter.best = ending.draft;
      this.finish('heuristic');
    } else if (this.threads.size === 0) {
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
    this.timers.forEach(clearTimeout);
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
