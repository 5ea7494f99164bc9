import type { Ticket, Tickets } from '../tickets.js';
import { LIFECYCLE } from './lua/lifecycle.js';
import { Script } from './script.js';

const script = new Script<string[]>(
  LIFECYCLE,
  `
local requeued = {}
for i = 1, #ARGV, 2 do
  local job = find('job', ARGV[i])
  if job and (job.state == 'failed' or job.state == 'cancelled') then
    local changes = {
      ticket = ARGV[i + 1], usedMs = 0, iterations = 0,
      startedAt = false, late = false, stopReason = false, error = false, crashes = false,
    }
    for seat = 1, job.parallel do changes['deaths' .. seat] = false end
    save(job, changes)
    putInLine(job)
    table.insert(requeued, job.id)
  end
end
return requeued
`,
);

/** Puts failed or cancelled jobs back in line, with their best plans and all their time. */
export function requeue(
  queue: Tickets,
  tickets: readonly Ticket[],
  jobs: readonly { id: string; ticket: string }[],
): Promise<string[]> {
  return queue.addWith(
    tickets,
    script,
    jobs.flatMap(({ id, ticket }) => [id, ticket]),
  );
}
