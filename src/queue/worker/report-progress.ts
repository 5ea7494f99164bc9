import type { Job } from 'bullmq';
import type { Findings } from '../store/store-findings.js';

/** A small summary for stock BullMQ tools. Nothing depends on its arriving, so it never rejects. */
export async function reportProgress(ticket: Job, { plan, lowerBound }: Findings): Promise<void> {
  if (!plan) return;
  const { knifeChanges, asListed } = plan;
  await ticket.updateProgress({ knifeChanges, asListed, lowerBound }).catch(() => {});
}
