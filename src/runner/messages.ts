import type { Draft } from '../solver/draft.js';
import type { Instance } from '../solver/instance.js';
import type { Assignment, Ending } from '../solver/solve-instance.js';

/** What one thread has found, or is told that others have. */
export interface News {
  readonly type: 'news';
  readonly draft?: Draft;
  readonly lowerBound: number;
}

export interface Task {
  readonly type: 'task';
  readonly instance: Instance;
  readonly assignment: Assignment;
  readonly start: Draft;
  readonly lowerBound: number;
  readonly iterations: number;
  readonly unimprovedMs: number;
  readonly board: SharedArrayBuffer;
}

export type ToThread = Task | News;
export type FromThread = News | { readonly type: 'ended'; readonly ending: Ending };
