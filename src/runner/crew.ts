import type { Ending } from '../solver/solve-instance.js';
import type { News, Task } from './messages.js';
import { SearchThread } from './thread-pool.js';

/** A problem this small is mostly proved before a second thread could be of use. */
const FEW_BAGS = 8;
const LATE_START_MS = 500;

interface Leader {
  /** Asked as each thread starts, so that a late one gets the best plan so far. */
  taskFor(index: number): Task;
  /** Says whether the other threads should hear it too. */
  onNews(news: News): boolean;
  onEnd(ending: Ending, isLast: boolean): void;
  onDeath(error: Error): void;
}

/** The threads of one run. */
export class Crew {
  private readonly threads = new Set<SearchThread>();
  private lateStart: NodeJS.Timeout | undefined;

  constructor(private readonly leader: Leader) {}

  start(count: number, bagCount: number): void {
    const atOnce = bagCount > FEW_BAGS ? count : 1;
    const startThreads = (first: number, end: number): void => {
      for (let index = first; index < end; index++) this.startThread(index);
    };
    startThreads(0, atOnce);
    if (atOnce < count)
      this.lateStart = setTimeout(() => startThreads(atOnce, count), LATE_START_MS);
  }

  tell(news: News, source?: SearchThread): void {
    for (const thread of this.threads) if (thread !== source) thread.tell(news);
  }

  /** Starts no more threads. Those that run stop by the board. */
  close(): void {
    clearTimeout(this.lateStart);
  }

  private startThread(index: number): void {
    const { leader, threads } = this;
    const thread = SearchThread.run(leader.taskFor(index), {
      onNews: (news) => {
        if (leader.onNews(news)) this.tell(news, thread);
      },
      onEnd: (ending) => {
        threads.delete(thread);
        leader.onEnd(ending, threads.size === 0);
      },
      onDeath: leader.onDeath,
    });
    threads.add(thread);
  }
}
