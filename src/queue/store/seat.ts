import type { ScriptArgument } from './script.js';

/** One run's hold on a job. Every write of a worker names it, and is checked against it. */
export interface Seat {
  jobId: string;
  jobNumber: number;
  /** From 1 up to the job's `parallel`. */
  index: number;
  /** The worker's id, a slash, and what tells this run from its others. */
  run: string;
}

/** How much of its allowance a job has had, over all its runs. */
export interface Progress {
  usedMs: number;
  iterations: number;
}

/** Lua that names the arguments which `seatArguments` gives. A script's own start at ARGV[7]. */
export const SEAT_ARGUMENTS = `
local id, number, seat, run, usedMs, iterations = unpack(ARGV, 1, 6)
evenIfFull()
local job = findLiveJob(id, number)
local isMine = job and job['seat' .. seat] == run
`;

export function seatArguments(seat: Seat, { usedMs, iterations }: Progress): ScriptArgument[] {
  return [seat.jobId, seat.jobNumber, seat.index, seat.run, Math.round(usedMs), iterations];
}
