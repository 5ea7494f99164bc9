import { createRequire } from 'node:module';
import { Tinypool } from 'tinypool';
import type { RedisOptions } from '../queue/redis/address.js';
import { HttpError } from './errors.js';
import type { Limits } from './limits.js';
import type { TaskCall, TaskInput, TaskName, TaskOutcome, TaskOutput } from './tasks/run-task.js';

const THREADS_PER_LANE = 2;
/** Small tasks mostly wait for Redis. One at a time, their 503s would queue up while it is away. */
const SMALL_TASKS_PER_THREAD = 32;
const IDLE_MS = 60_000;
/** Each may hold a request of the largest size. */
const MAX_WAITING_LARGE_TASKS = 8;

export interface TaskThreadData {
  redis: RedisOptions;
  limits: Limits;
}

/**
 * Reads uploads and writes files on other threads, since either can take seconds.
 * Large tasks have a lane of their own, so that they hold up no small one either.
 */
export class TaskPool {
  readonly #small: Tinypool;
  readonly #large: Tinypool;

  constructor(workerData: TaskThreadData) {
    const lane = (minThreads: number, concurrentTasksPerWorker: number): Tinypool =>
      new Tinypool({
        filename: createRequire(import.meta.url).resolve('#workers/server-thread'),
        minThreads,
        maxThreads: THREADS_PER_LANE,
        concurrentTasksPerWorker,
        idleTimeout: IDLE_MS,
        workerData,
        execArgv: [],
        // A thread that waits in Atomics cannot look after its connection to Redis.
        useAtomics: false,
      });
    this.#small = lane(1, SMALL_TASKS_PER_THREAD);
    this.#large = lane(0, 1);
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { isLarge = false } = {},
  ): Promise<TaskOutput<Name>> {
    if (isLarge && this.#large.queueSize >= MAX_WAITING_LARGE_TASKS) {
      throw new HttpError('unavailable', 'The server is busy with other large files: try again.');
    }
    const call: TaskCall<Name> = { name, input };
    const outcome: TaskOutcome<Name> = await (isLarge ? this.#large : this.#small).run(call);
    if ('fault' in outcome) throw new HttpError(outcome.fault.code, outcome.fault.message);
    return outcome.output;
  }

  async close(): Promise<void> {
    await Promise.all([this.#small.destroy(), this.#large.destroy()]);
  }
}
