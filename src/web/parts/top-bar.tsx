import type { JSX } from 'preact';
import type { WorkerInfo } from '../../model/job.js';
import { counted } from '../../model/text.js';
import { forgetToken, storedToken } from '../api/token.js';
import { Link } from '../router.js';

interface Props {
  path: string;
  workers?: WorkerInfo[];
  needsToken: boolean;
}

export function TopBar({ path, workers, needsToken }: Props): JSX.Element {
  function signOut(): void {
    forgetToken();
    location.reload();
  }
  return (
    <header class="top-bar">
      <span class="brand">
        <img src="/assets/icon.svg" alt="" width={26} height={26} />
        knifeplan
      </span>
      <nav aria-label="Sections">
        <Link to="/" isCurrent={path === '/'}>
          New plan
        </Link>
        <Link to="/jobs" isCurrent={path.startsWith('/jobs')}>
          Jobs
        </Link>
        <Link to="/batches" isCurrent={path.startsWith('/batches')}>
          Batches
        </Link>
      </nav>
      {workers && (
        <span class={workers.length > 0 ? 'lamp' : 'lamp off'}>
          {workers.length > 0 ? counted(workers.length, 'worker') : 'No workers'}
        </span>
      )}
      {storedToken() && !needsToken && (
        <button type="button" class="quiet" onClick={signOut}>
          Forget token
        </button>
      )}
    </header>
  );
}
