import type { Outlook } from '../deadline.js';
import { LOWEST_PRIORITY } from '../tickets.js';

export type OutlookReply = [now: number, slots: number, pools: string[][]] | null;

export function readOutlook(reply: OutlookReply): Outlook | undefined {
  if (!reply) return undefined;
  const [now, slots, pools] = reply;
  return {
    now,
    slots,
    pools: pools.map(([id, priority, opensAt, finishBy, jobs, parallel, weight, usedMs]) => ({
      id,
      priority: Number(priority || LOWEST_PRIORITY),
      opensAt: Number(opensAt),
      finishBy: Number(finishBy),
      jobs: Number(jobs),
      parallel: Number(parallel),
      weight: Number(weight),
      usedMs: Number(usedMs),
    })),
  };
}
