import type { JSX } from 'preact';
import type { BatchInfo } from '../../model/job.js';
import { BatchBadge } from '../batch/batch-badge.js';
import { PageHeading } from '../parts/page-heading.js';
import { batchPath, Link } from '../router.js';
import { dayAndTime, figure } from '../wording.js';
import { usePages } from './use-pages.js';

export function BatchesView(): JSX.Element {
  const { page, pager } = usePages<{ batches: BatchInfo[] }>('/api/batches');
  return (
    <>
      <PageHeading title="Batches" subtitle="Newest first." />
      {!page && <p class="empty">Loading…</p>}
      {page && (
        <section class="card stack">
          {page.batches.length > 0 ? (
            <BatchTable batches={page.batches} />
          ) : (
            <p class="empty">
              No batches here. <Link to="/">Drop several files to start one</Link>
            </p>
          )}
          {pager}
        </section>
      )}
    </>
  );
}

function BatchTable({ batches }: { batches: BatchInfo[] }): JSX.Element {
  return (
    <div class="scrolls">
      <table>
        <thead>
          <tr>
            <th>Batch</th>
            <th>State</th>
            <th>Runs ended</th>
            <th>Submitted</th>
            <th>Finish by</th>
          </tr>
        </thead>
        <tbody>
          {batches.map((batch) => (
            <BatchRow key={batch.name} batch={batch} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

function BatchRow({ batch }: { batch: BatchInfo }): JSX.Element {
  const { name, counts, jobs, submittedAt, finishBy } = batch;
  const ended = counts.completed + counts.cancelled + counts.failed;
  return (
    <tr>
      <th scope="row">
        <Link to={batchPath(name)}>{name}</Link>
      </th>
      <td>
        <BatchBadge info={batch} />
      </td>
      <td>
        <span class="with-bar">
          <progress aria-hidden value={ended} max={jobs} />
          {figure(ended)} of {figure(jobs)}
        </span>
      </td>
      <td class="faint">{dayAndTime(submittedAt)}</td>
      <td class="faint">{finishBy ? dayAndTime(finishBy) : '–'}</td>
    </tr>
  );
}
