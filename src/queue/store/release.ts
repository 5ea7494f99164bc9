import { LIFECYCLE } from './lua/lifecycle.js';
import { SEATS } from './lua/seats.js';
import { Script, type Store } from './script.js';
import { type Progress, SEAT_ARGUMENTS, type Seat, seatArguments } from './seat.js';

const MAX_CRASHES = 3;

export interface Failure {
  message: string;
  /** Bad input fails the job at once; a crash may not happen again. */
  isRetryable: boolean;
}

/** What became of the job. `over` also stands for deleted, and `taken` for another run's. */
export type Release = 'waiting' | 'taken' | 'over';

const script = new Script<Release>(
  LIFECYCLE,
  SEATS,
  SEAT_ARGUMENTS,
  `
local failure, isRetryable = ARGV[7], ARGV[8] == '1'
if not job then return 'over' end
if not isMine then
  -- This run was counted as dead when it was replaced, and proves to be alive.
  save(job, { ['deaths' .. seat] = math.max(0, (job['deaths' .. seat] or 0) - 1) })
  return 'taken'
end

recordProgress(job, usedMs, iterations)
if failure ~= '' then save(job, { crashes = (job.crashes or 0) + 1 }) end
if job.cancelling then
  cancelJob(job)
elseif failure ~= '' and not isRetryable then
  endJob(job, 'failed', { error = failure })
elseif failure ~= '' and job.crashes >= ${MAX_CRASHES} then
  endJob(job, 'failed', { error = 'The search crashed ${MAX_CRASHES} times. ' .. failure })
else
  save(job, { ['seat' .. seat] = false })
  if not isSeated(job) then enterState(job, 'waiting') end
  touchBatch(job)
  return 'waiting'
end
return 'over'
`,
);

/** Gives up a seat before the search is over: to hand the job back, or because it failed. */
export function release(
  store: Store,
  seat: Seat,
  progress: Progress,
  failure?: Failure,
): Promise<Release> {
  return store.run(script, [
    ...seatArguments(seat, progress),
    failure?.message ?? '',
    failure?.isRetryable ? 1 : 0,
  ]);
}
