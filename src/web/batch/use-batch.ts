import { useEffect, useMemo, useState } from 'preact/hooks';
import type { BatchInfo, BatchUpdate, JobInfo } from '../../model/job.js';
import { follow } from '../api/follow.js';
import type { ApiError } from '../api/request.js';
import { usePolled } from '../hooks/use-polled.js';
import { batchPath } from '../router.js';

export interface LiveBatch {
  info?: BatchInfo;
  error?: ApiError;
  /** In the order that they were submitted. */
  jobs: JobInfo[];
  refresh(): void;
}

export function useBatch(name: string): LiveBatch {
  const path = `/api${batchPath(name)}`;
  const { value: info, error, refresh } = usePolled<BatchInfo>(path);
  const [jobsById, setJobsById] = useState(new Map<string, JobInfo>());
  // The stream ends with the batch and tells of no deletion, so these changes open it anew.
  const stage = info && `${info.ended} ${info.jobs}`;

  useEffect(() => {
    if (!stage) return;
    const known = new Map<string, JobInfo>();
    return follow<BatchUpdate>(`${path}/events`, ({ batch, jobs }) => {
      for (const job of jobs) known.set(job.id, job);
      setJobsById(new Map(known));
      if (batch.ended) refresh();
    });
  }, [path, stage, refresh]);

  const jobs = useMemo(
    () => [...jobsById.values()].sort((a, b) => a.number - b.number),
    [jobsById],
  );
  return { info, error, jobs, refresh };
}
