import type { JSX } from 'preact';
import type { WorkerInfo } from '../../model/job.js';
import type { ApiError } from '../api/request.js';

interface Props {
  error?: ApiError;
  workers?: WorkerInfo[];
}

/** Says, on every view, why nothing is happening. */
export function ServiceNotice({ error, workers }: Props): JSX.Element {
  return (
    <div class="service-notice" role="status">
      {error && (
        <p>
          <b>{error.status === 0 ? 'Connection lost.' : 'The queue is not available.'}</b>{' '}
          {error.message} This page carries on by itself when it is back.
        </p>
      )}
      {workers?.length === 0 && (
        <p>
          <b>No worker is running.</b> Jobs are kept, and wait until one starts: run{' '}
          <code>knifeplan worker</code>, or start the server with <code>--workers 2</code>.
        </p>
      )}
    </div>
  );
}
