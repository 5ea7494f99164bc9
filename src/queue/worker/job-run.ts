import { DEFAULT_SEED } from '../../model/options.js';
import type { Result } from '../../model/result.js';
import { type Run, startRun } from '../../runner/run.js';
import { messageOf } from '../errors.js';
import type { JobInput } from '../job-input.js';
import type { Claim } from '../store/claim.js';
import { pulse } from '../store/pulse.js';
import { withBound } from '../store/records.js';
import type { Progress, Seat } from '../store/seat.js';
import { type Findings, storeFindings } from '../store/store-findings.js';
import { optionsForRun, runTimeMs } from './allowance.js';
import type { WorkerContext } from './context.js';
import { Outbox } from './outbox.js';
import { repeat } from './repeat.js';

/** Short enough that a cancel, with the search's own 100 ms, is well within a second. */
const PULSE_MS = 250;

/** One worker's search on one job, from its claim until it ends or is interrupted. */
export class JobRun {
  readonly #startedAt = performance.now();
  readonly #outbox = new Outbox((findings) => this.#publish(findings));
  #search?: Run;
  #stoppedAt?: number;
  #best?: Result;
  #isInterrupted = false;

  constructor(
    private readonly context: WorkerContext,
    readonly seat: Seat,
    private readonly claim: Claim,
    private readonly onStored: (findings: Findings) => void,
  ) {}

  get hasDeadline(): boolean {
    return this.claim.job.share !== undefined;
  }

  get progress(): Progress {
    const { info, iterations } = this.claim.job;
    return {
      usedMs: info.elapsedMs + (this.#stoppedAt ?? performance.now()) - this.#startedAt,
      iterations: iterations + (this.#search?.iterations() ?? 0),
    };
  }

  /** Gives the result if this run ended it. Even if it throws, all that was found is stored. */
  async search(input: JobInput): Promise<Result | undefined> {
    const { store, concurrency } = this.context;
    const { job, plan } = this.claim;
    const withJobSeed = (result: Result): Result => ({
      ...result,
      seed: input.options.seed ?? DEFAULT_SEED,
    });
    this.#best = plan ? withBound(JSON.parse(plan), job.info.lowerBound ?? 0) : undefined;
    const options = optionsForRun(input.options, this.claim, {
      seat: this.seat.index,
      concurrency,
    });
    this.#search = startRun(input.problem, options, {
      resumeFrom: this.#best,
      onImproved: (result) => {
        this.#best = result;
        this.#outbox.post({ plan: withJobSeed(result), lowerBound: result.lowerBound });
      },
      onBound: (lowerBound) => {
        this.#best &&= withBound(this.#best, lowerBound);
        this.#outbox.post({ lowerBound });
      },
    });

    const stopPulse = repeat(PULSE_MS, () => this.#pulse(input), this.#warn);
    let result: Result;
    try {
      result = await this.#search.done;
    } catch (error) {
      const unsent = this.#outbox.takeWaiting();
      if (unsent) await this.#publish(unsent);
      throw error;
    } finally {
      this.#stoppedAt = performance.now();
      stopPulse();
    }

    this.#outbox.takeWaiting();
    const wasCutShort = this.#isInterrupted && result.stopReason === 'cancelled';
    const findings = {
      plan: withJobSeed(result),
      lowerBound: result.lowerBound,
      stopReason: wasCutShort ? undefined : (result.stopReason ?? undefined),
    };
    return (await storeFindings(store, this.seat, this.progress, findings)) ? result : undefined;
  }

  /** Stops the search without ending the job. */
  interrupt(): void {
    this.#isInterrupted = true;
    this.#search?.stop('cancelled');
  }

  async #pulse({ options }: JobInput): Promise<void> {
    const { progress } = this;
    const news = await pulse(this.context.store, this.seat, progress, this.#best?.knifeChanges);
    if (news.order === 'unseated') return this.interrupt();
    if (news.order === 'cancel') return this.#search?.stop('cancelled');
    if (news.outlook) {
      this.#search?.setTimeLimit(runTimeMs(options, this.claim.job, progress.usedMs, news.outlook));
    }
    this.#adopt(news.betterPlan, news.lowerBound);
  }

  /** Takes up what the job's other runs have found. */
  #adopt(betterPlan: string | null, lowerBound: number): void {
    const best: Result | undefined = betterPlan ? JSON.parse(betterPlan) : this.#best;
    if (!best || (!betterPlan && lowerBound <= best.lowerBound)) return;
    this.#best = withBound(best, lowerBound);
    this.#search?.offer(this.#best);
  }

  async #publish(findings: Findings): Promise<void> {
    try {
      await storeFindings(this.context.store, this.seat, this.progress, findings);
      this.onStored(findings);
    } catch (error) {
      this.#warn(error);
    }
  }

  readonly #warn = (error: unknown): void => {
    this.context.logger.warn({ jobId: this.seat.jobId }, messageOf(error));
  };
}
