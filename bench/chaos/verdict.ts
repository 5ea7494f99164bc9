import { type Client, check, type JobEvent } from '../../src/index.js';
import type { Store } from '../../src/queue/store/script.js';
import { audit, storedSeries } from '../../test/support/audit.js';

/** Judges each job twice: by what its subscriber heard, and by all the events that Redis holds. */
export async function verdictOn(
  heard: ReadonlyMap<string, JobEvent[]>,
  client: Client,
  store: Store,
): Promise<Record<string, number>> {
  const faults = { lost: 0, doubleEnds: 0, worsenedPlans: 0, seqsOutOfOrder: 0, wrongCosts: 0 };
  for (const [id, events] of heard) {
    const audits = [audit(events), audit(await storedSeries(store, id))];
    const result = await client.result(id);
    const isLost = !result || events.at(-1)?.type !== 'completed' || audits[1].lost > 0;
    faults.lost += Number(isLost);
    faults.wrongCosts += Number(
      result && check(result).result.knifeChanges !== result.knifeChanges,
    );
    for (const kind of ['doubleEnds', 'worsenedPlans', 'seqsOutOfOrder'] as const) {
      faults[kind] += Math.max(...audits.map((found) => found[kind]));
    }
  }
  return faults;
}
