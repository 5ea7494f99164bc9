import { setTimeout as sleep } from 'node:timers/promises';
import type { Findings } from '../store/store-findings.js';

/** The first write waits until the search is this old, so that one which ends at once needs none. */
const QUIET_START_MS = 20;

/**
 * Takes a search's findings to Redis without ever holding the search up. One write is under way
 * at a time, and of those that wait only the best is kept, however long Redis is away.
 */
export class Outbox {
  readonly #write: (findings: Findings) => Promise<void>;
  readonly #quietUntil = performance.now() + QUIET_START_MS;
  #waiting?: Findings;
  #isWriting = false;

  /** `write` does not reject. */
  constructor(write: (findings: Findings) => Promise<void>) {
    this.#write = write;
  }

  post({ plan, lowerBound }: Findings): void {
    this.#waiting = {
      plan: plan ?? this.#waiting?.plan,
      lowerBound: Math.max(lowerBound, this.#waiting?.lowerBound ?? 0),
    };
    if (!this.#isWriting) void this.#drain();
  }

  /** Hands over what has not been sent, for the run's last write to carry. */
  takeWaiting(): Findings | undefined {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    return waiting;
  }

  async #drain(): Promise<void> {
    this.#isWriting = true;
    await sleep(Math.max(0, this.#quietUntil - performance.now()));
    for (let next = this.takeWaiting(); next; next = this.takeWaiting()) await this.#write(next);
    this.#isWriting = false;
  }
}
