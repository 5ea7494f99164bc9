import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TestRedis } from '../../test/support/redis.js';
import { forkWorker, killWorker } from '../queue/processes.js';
import type { Random } from '../random.js';

const WORKERS = 3;
/** Freezes and outages fall on both sides of the 6 s after which a job is taken over. */
const LONGEST_FREEZE_MS = 12_000;
const LONGEST_OUTAGE_MS = 10_000;

const FAULTS = ['kill', 'kill', 'kill', 'freeze', 'freeze', 'stop', 'stop', 'restart'] as const;
type Fault = (typeof FAULTS)[number];

/** A crew of workers, and all that befalls them and their Redis. */
export class Mayhem {
  readonly counts: Record<Fault, number> = { kill: 0, freeze: 0, stop: 0, restart: 0 };
  readonly #everyWorker: ChildProcess[] = [];
  readonly #crew: ChildProcess[];

  constructor(
    private readonly redis: TestRedis,
    private readonly random: Random,
  ) {
    this.#crew = Array.from({ length: WORKERS }, (_, place) => this.#hire(place));
  }

  /** Workers that have ended without being told to. */
  get crashes(): number {
    return this.#everyWorker.filter(({ exitCode }) => exitCode).length;
  }

  async strikeUntil(isOver: () => boolean): Promise<void> {
    while (!isOver()) {
      await sleep(500 + this.random.below(3000));
      const fault = FAULTS[this.random.below(FAULTS.length)];
      this.counts[fault]++;
      await this.#strike(fault, this.random.below(WORKERS));
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#everyWorker.map(killWorker));
  }

  async #strike(fault: Fault, place: number): Promise<void> {
    const victim = this.#crew[place];
    if (fault === 'restart') {
      await this.redis.kill();
      await sleep(this.random.below(LONGEST_OUTAGE_MS));
      await this.redis.restart();
    } else if (fault === 'freeze') {
      victim.kill('SIGSTOP');
      setTimeout(() => victim.kill('SIGCONT'), this.random.below(LONGEST_FREEZE_MS)).unref();
    } else {
      victim.kill(fault === 'kill' ? 'SIGKILL' : 'SIGTERM');
      this.#crew[place] = this.#hire(place);
    }
  }

  #hire(place: number): ChildProcess {
    const worker = forkWorker({ redis: this.redis.url, concurrency: 1 + (place % 2) });
    this.#everyWorker.push(worker);
    return worker;
  }
}
