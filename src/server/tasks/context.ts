import type { InnerClient } from '../../queue/client/client.js';
import type { Limits } from '../limits.js';

/** Each thread has a client of its own, so that no problem or plan passes through the main one. */
export interface TaskContext {
  client: InnerClient;
  limits: Limits;
}
