import type { JSX } from 'preact';
import type { JobState } from '../../model/report.js';

export const STATE_NAMES: Record<JobState, string> = {
  delayed: 'Scheduled',
  waiting: 'Waiting',
  running: 'Searching',
  completed: 'Done',
  cancelled: 'Stopped',
  failed: 'Failed',
};

export function StateBadge({ state, isLate }: { state: JobState; isLate?: boolean }): JSX.Element {
  return (
    <span class="badges">
      <span class={`badge ${state}`}>{STATE_NAMES[state]}</span>
      {isLate && (
        <span
          class="badge late"
          title="It could only start after the deadline, and got a quick plan"
        >
          Late
        </span>
      )}
    </span>
  );
}
