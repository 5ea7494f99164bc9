import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Ending } from '../solver/solve-instance.js';
import type { FromThread, News, Task } from './messages.js';

const IDLE_MS = 60_000;
/** With a limit, a thread that runs out of heap dies alone, and does not take the process along. */
const HEAP_LIMIT_MB = 1024;

export interface ThreadListener {
  onNews(news: News): void;
  onEnd(ending: Ending): void;
  onDeath(error: Error): void;
}

const idle: SearchThread[] = [];

/** A thread that runs one task at a time. Between tasks it stays warm, but lets the process exit. */
export class SearchThread {
  private readonly worker: Worker;
  private listener: ThreadListener | undefined;
  private retirement: NodeJS.Timeout | undefined;

  private constructor() {
    this.worker = new Worker(createRequire(import.meta.url).resolve('#workers/search-thread'), {
      // A caller's own Node flags, such as --input-type, would break the thread.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_LIMIT_MB },
    });
    this.worker.on('message', (message: FromThread) => this.receive(message));
    this.worker.on('error', (error) => this.die(error));
    this.worker.on('exit', (code) => this.die(new Error(`it exited with code ${code}`)));
  }

  static run(task: Task, listener: ThreadListener): SearchThread {
    const thread = idle.pop() ?? new SearchThread();
    clearTimeout(thread.retirement);
    thread.listener = listener;
    thread.worker.ref();
    thread.worker.postMessage(task);
    return thread;
  }

  tell(news: News): void {
    this.worker.postMessage(news);
  }

  private receive(message: FromThread): void {
    const { listener } = this;
    if (message.type === 'news') {
      listener?.onNews(message);
      return;
    }
    this.listener = undefined;
    this.worker.unref();
    this.retirement = setTimeout(() => this.retire(), IDLE_MS).unref();
    idle.push(this);
    listener?.onEnd(message.ending);
  }

  private die(cause: Error): void {
    const { listener } = this;
    this.listener = undefined;
    this.retire();
    listener?.onDeath(new Error(`A search thread died: ${cause.message}`, { cause }));
  }

  private retire(): void {
    clearTimeout(this.retirement);
    if (idle.includes(this)) idle.splice(idle.indexOf(this), 1);
    void this.worker.terminate();
  }
}
