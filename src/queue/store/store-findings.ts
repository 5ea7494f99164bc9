import type { Result, StopReason } from '../../model/result.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { SEATS } from './lua/seats.js';
import { Script, type Store } from './script.js';
import { type Progress, SEAT_ARGUMENTS, type Seat, seatArguments } from './seat.js';

export interface Findings {
  plan?: Result;
  lowerBound: number;
  /** Given when the search is over, to end the job. */
  stopReason?: StopReason;
}

const script = new Script<1 | null>(
  LIFECYCLE,
  SEATS,
  SEAT_ARGUMENTS,
  `
local plan, cost, asListed, bound, stopReason = unpack(ARGV, 7)
if not job then return nil end
if isMine then recordProgress(job, usedMs, iterations) end

local ends = isMine and stopReason ~= ''
local storedCost, storedBound = tonumber(job.knifeChanges or 1e15), tonumber(job.lowerBound or 0)
cost, bound = tonumber(cost) or storedCost, math.max(bound, storedBound)
-- A final plan wins a tie, so that a seed gives the same plan here as it does in-process.
if plan ~= '' and (cost < storedCost or (ends and cost == storedCost)) then
  redis.call('SET', key('plan', id), plan)
end
if job.knifeChanges and bound > storedBound then announce(job, 'bound', { lowerBound = bound }) end
if cost < storedCost then
  announce(job, 'improved', { knifeChanges = cost, asListed = asListed, lowerBound = bound })
end

if not ends then return nil end
endJob(job, stopReason == 'cancelled' and 'cancelled' or 'completed', { stopReason = stopReason })
return 1
`,
);

/**
 * Stores a plan or a bound together with its event, only if it is better and the job has not
 * ended. A replaced run may still do that, but cannot end the job. Says whether this ended it.
 */
export async function storeFindings(
  store: Store,
  seat: Seat,
  progress: Progress,
  { plan, lowerBound, stopReason }: Findings,
): Promise<boolean> {
  const ended = await store.run(script, [
    ...seatArguments(seat, progress),
    ...(plan ? [JSON.stringify(plan), plan.knifeChanges, plan.asListed] : ['', '', '']),
    lowerBound,
    stopReason ?? '',
  ]);
  return ended === 1;
}
