import type { JSX } from 'preact';
import type { ApiError } from '../api/request.js';
import { Link } from '../router.js';
import { PageHeading } from './page-heading.js';

/** Stands in for a job or batch that has not loaded, or is not there. */
export function Unavailable({
  error,
  list,
}: {
  error?: ApiError;
  list: 'jobs' | 'batches';
}): JSX.Element {
  if (!error || error.isPassing) return <p class="empty">Loading…</p>;
  return (
    <>
      <PageHeading title="Not found" />
      <div class="card empty">
        <p>{error.message}</p>
        <Link to={`/${list}`}>See all {list}</Link>
      </div>
    </>
  );
}
