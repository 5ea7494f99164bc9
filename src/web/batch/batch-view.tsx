import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BatchInfo, JobInfo, WorkerInfo } from '../../model/job.js';
import { counted } from '../../model/text.js';
import { useAction } from '../hooks/use-action.js';
import { JobTable } from '../lists/job-table.js';
import { ErrorNote } from '../parts/error-note.js';
import { PageHeading } from '../parts/page-heading.js';
import { Unavailable } from '../parts/unavailable.js';
import { jobPath, Link } from '../router.js';
import { dayAndTime } from '../wording.js';
import { BatchBadge } from './batch-badge.js';
import { BatchButtons } from './batch-buttons.js';
import { BatchFigures } from './batch-figures.js';
import { useBatch } from './use-batch.js';
import { WorkersCard } from './workers-card.js';

const ROWS_AT_A_TIME = 200;
const MOST_FAILURES_SHOWN = 10;

/** The morning view. */
export function BatchView({
  name,
  workers,
}: {
  name: string;
  workers?: WorkerInfo[];
}): JSX.Element {
  const { info, error, jobs, refresh } = useBatch(name);
  const [rows, setRows] = useState(ROWS_AT_A_TIME);
  const action = useAction();
  if (!info || error?.status === 404) return <Unavailable error={error} list="batches" />;

  return (
    <>
      <PageHeading title={info.name} badge={<BatchBadge info={info} />} subtitle={facts(info)}>
        <BatchButtons info={info} action={action} onChange={refresh} />
      </PageHeading>
      <ErrorNote text={action.error} />
      <BatchFigures info={info} jobs={jobs} />
      <Failures jobs={jobs.filter(({ state }) => state === 'failed')} />
      <div class="with-aside aside-last">
        <section class="card stack">
          <JobTable jobs={jobs.slice(0, rows)} />
          {jobs.length > rows && (
            <button type="button" onClick={() => setRows(rows + ROWS_AT_A_TIME)}>
              Show more
            </button>
          )}
        </section>
        <aside>
          <WorkersCard workers={workers} />
        </aside>
      </div>
    </>
  );
}

function facts({ submittedAt, startAt, finishBy }: BatchInfo): string {
  return [
    `Submitted ${dayAndTime(submittedAt)}.`,
    startAt ? `Start at ${dayAndTime(startAt)}.` : '',
    finishBy ? `Finish by ${dayAndTime(finishBy)}.` : '',
  ].join(' ');
}

function Failures({ jobs }: { jobs: JobInfo[] }): JSX.Element | null {
  if (jobs.length === 0) return null;
  return (
    <section class="error-note">
      <b>{counted(jobs.length, 'run')} failed</b>
      {jobs.slice(0, MOST_FAILURES_SHOWN).map((job) => (
        <p key={job.id}>
          <Link to={jobPath(job.id)}>{job.name}</Link>: {job.error}
        </p>
      ))}
      {jobs.length > MOST_FAILURES_SHOWN && <p>The report has the rest.</p>}
    </section>
  );
}
