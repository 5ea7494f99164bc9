import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Draft } from '../solver/draft.js';
import type { Link } from '../solver/link.js';
import { Board, type BoardStop } from './board.js';
import { now } from './clock.js';
import type { News, Task } from './messages.js';

const MIN_NEWS_INTERVAL_MS = 10;
const KNIVES_COPIED_PER_MS = 2000;

/** A search thread's side of a run: the stop rules, and news to and from the main thread. */
export class ThreadLink implements Link {
  private readonly board: Board;
  private readonly newsIntervalMs: number;
  private draft: Draft;
  private bound: number;
  private unsent: { draft?: Draft } | undefined;
  private sentAt = 0;

  constructor(
    private readonly task: Task,
    private readonly port: MessagePort,
  ) {
    this.board = new Board(task.board);
    this.draft = task.start;
    this.bound = task.lowerBound;
    this.newsIntervalMs = MIN_NEWS_INTERVAL_MS + task.start.knives.length / KNIVES_COPIED_PER_MS;
  }

  shouldStop(): boolean {
    this.receiveNews();
    if (now() - this.sentAt >= this.newsIntervalMs) this.sendNews();
    const reason = this.ownStopReason();
    if (reason) this.board.stop(reason);
    return this.board.stopReason() !== null;
  }

  budgetUsed(): number {
    const { board, task } = this;
    return Math.min(
      1,
      Math.max(board.elapsedMs() / board.timeLimitMs(), board.moves() / task.iterations),
    );
  }

  movesLeft(): number {
    return Math.max(0, this.task.iterations - this.board.moves());
  }

  countMoves(moves: number): void {
    // A search cannot be called unimproved for the time before its first move.
    if (this.board.moves() === 0) this.board.noteImprovement();
    this.board.countMoves(moves);
  }

  best(): Draft {
    return this.draft;
  }

  lowerBound(): number {
    return this.bound;
  }

  publish(draft: Draft): void {
    // The first plan goes out even if it is just the start, since nothing is shown until then.
    const isFirst = this.sentAt === 0;
    if (draft.cost >= this.draft.cost && !isFirst) return;
    if (draft.cost < this.draft.cost) this.draft = draft;
    this.unsent = { draft: this.draft };
    this.board.noteImprovement();
    if (isFirst) this.sendNews();
  }

  raiseBound(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.unsent ??= {};
  }

  sendNews(): void {
    if (!this.unsent) return;
    this.port.postMessage({ type: 'news', ...this.unsent, lowerBound: this.bound } satisfies News);
    this.unsent = undefined;
    this.sentAt = now();
  }

  private receiveNews(): void {
    for (let item = receiveMessageOnPort(this.port); item; item = receiveMessageOnPort(this.port)) {
      const { draft, lowerBound }: News = item.message;
      if (draft && draft.cost < this.draft.cost) this.draft = draft;
      this.bound = Math.max(this.bound, lowerBound);
    }
  }

  private ownStopReason(): BoardStop | undefined {
    const { board, task } = this;
    if (this.draft.cost <= this.bound) return 'optimal';
    if (board.moves() >= task.iterations) return 'iterations';
    if (board.elapsedMs() >= board.timeLimitMs()) return 'time';
    if (board.moves() > 0 && board.unimprovedMs() >= task.unimprovedMs) return 'unimproved';
    return undefined;
  }
}
