import type { JSX } from 'preact';
import type { WorkerInfo } from '../../model/job.js';
import { jobPath, Link } from '../router.js';

export function WorkersCard({ workers }: { workers?: WorkerInfo[] }): JSX.Element {
  return (
    <section class="card stack">
      <h2>Workers alive</h2>
      {!workers?.length && <p class="faint">{workers ? 'None.' : 'Not known just now.'}</p>}
      <ul class="rows">
        {workers?.map(({ id, host, pid, jobs }) => (
          <li key={id}>
            <div>
              <span class="lamp">
                {host} <span class="faint">process {pid}</span>
              </span>
              {jobs.length === 0 && <p class="faint">Idle</p>}
              {jobs.map((job) => (
                <p key={job.id} class="faint">
                  Planning <Link to={jobPath(job.id)}>{job.name}</Link>
                </p>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
