import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { JobInfo } from '../../model/job.js';
import { Choice } from '../parts/choice.js';
import { PageHeading } from '../parts/page-heading.js';
import { STATE_NAMES } from '../parts/state-badge.js';
import { Link } from '../router.js';
import { JobTable } from './job-table.js';
import { usePages } from './use-pages.js';

const FILTERS = { all: 'All', ...STATE_NAMES };

type Filter = keyof typeof FILTERS;

export function JobsView(): JSX.Element {
  const [state, setState] = useState<Filter>('all');
  return (
    <>
      <PageHeading title="Jobs" subtitle="Newest first.">
        <Choice label="State" options={FILTERS} value={state} onChange={setState} />
      </PageHeading>
      <JobList key={state} state={state} />
    </>
  );
}

function JobList({ state }: { state: Filter }): JSX.Element {
  const { page, pager } = usePages<{ jobs: JobInfo[] }>(
    '/api/jobs',
    state === 'all' ? {} : { state },
  );
  if (!page) return <p class="empty">Loading…</p>;
  return (
    <section class="card stack">
      {page.jobs.length > 0 ? (
        <JobTable jobs={page.jobs} showsOrigin />
      ) : (
        <p class="empty">
          No jobs here. <Link to="/">Start a plan</Link>
        </p>
      )}
      {pager}
    </section>
  );
}
