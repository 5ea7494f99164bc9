import type { Outlook } from '../deadline.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { OUTLOOK } from './lua/outlook.js';
import { SEATS } from './lua/seats.js';
import { type OutlookReply, readOutlook } from './outlook.js';
import { Script, type Store } from './script.js';
import { type Progress, SEAT_ARGUMENTS, type Seat, seatArguments } from './seat.js';

export interface Pulse {
  /** `unseated`: the job has ended, is deleted, or is another run's now. */
  order: 'go-on' | 'cancel' | 'unseated';
  lowerBound: number;
  /** The JSON of the stored plan, if it is better than the run's own. */
  betterPlan: string | null;
  outlook?: Outlook;
}

const script = new Script<[Pulse['order'], string, string | null, OutlookReply]>(
  LIFECYCLE,
  SEATS,
  OUTLOOK,
  SEAT_ARGUMENTS,
  `
if not isMine then return { 'unseated', 0, false, false } end
recordProgress(job, usedMs, iterations)
local isBehind = job.knifeChanges and tonumber(job.knifeChanges) < tonumber(ARGV[7])
return {
  job.cancelling and 'cancel' or 'go-on',
  job.lowerBound or 0,
  isBehind and redis.call('GET', key('plan', id)) or false,
  outlookFor(job),
}
`,
);

/** Records a run's progress, and fetches all that it has to know from outside. */
export async function pulse(
  store: Store,
  seat: Seat,
  progress: Progress,
  knifeChanges = Number.MAX_SAFE_INTEGER,
): Promise<Pulse> {
  const args = [...seatArguments(seat, progress), knifeChanges];
  const [order, lowerBound, betterPlan, outlook] = await store.run(script, args);
  return { order, lowerBound: Number(lowerBound), betterPlan, outlook: readOutlook(outlook) };
}
