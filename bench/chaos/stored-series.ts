import { readHistory } from '../../src/queue/store/read-history.js';
import type { Store } from '../../src/queue/store/script.js';
import type { AuditedEvent } from './audit.js';

/** Every event that Redis holds for a job, which is more than a subscriber need be shown. */
export async function storedSeries(store: Store, id: string): Promise<AuditedEvent[]> {
  const history = await readHistory(store, id, { after: 0, withPlan: false });
  return (history?.entries ?? []).map(({ type, seq, figures }) => ({ type, seq, result: figures }));
}
