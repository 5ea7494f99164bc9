import type { JSX } from 'preact';
import type { BatchInfo } from '../../model/job.js';
import { StateBadge } from '../parts/state-badge.js';

/** A batch shows the first of these states that any of its jobs is in. */
const TELLING_STATES = ['running', 'waiting', 'delayed', 'cancelled'] as const;

export function BatchBadge({ info: { counts, ended } }: { info: BatchInfo }): JSX.Element {
  if (ended && counts.failed > 0) return <span class="badge failed">{counts.failed} failed</span>;
  return <StateBadge state={TELLING_STATES.find((state) => counts[state] > 0) ?? 'completed'} />;
}
