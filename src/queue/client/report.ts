import type { JobInfo } from '../../model/job.js';
import type { Report, ReportRow } from '../../model/report.js';

export function reportOf(batch: string, jobs: readonly JobInfo[]): Report {
  const rows = jobs.map(rowOf);
  const total = (figure: (row: ReportRow) => number | boolean | null): number =>
    rows.reduce((sum, row) => sum + Number(figure(row)), 0);
  return {
    batch,
    rows,
    totals: {
      jobs: rows.length,
      failed: total((row) => row.state === 'failed'),
      late: total((row) => row.late),
      asListed: total((row) => row.asListed),
      knifeChanges: total((row) => row.knifeChanges),
      saving: total((row) => row.saving),
      boundGap: total((row) => row.boundGap),
      elapsedMs: total((row) => row.elapsedMs),
    },
  };
}

function rowOf(job: JobInfo): ReportRow {
  const { id, name, state, late, asListed, knifeChanges, lowerBound, error } = job;
  return {
    id,
    name,
    state,
    late,
    asListed,
    knifeChanges,
    saving: difference(asListed, knifeChanges),
    boundGap: difference(knifeChanges, lowerBound),
    elapsedMs: knifeChanges === null ? null : job.elapsedMs,
    error,
  };
}

function difference(one: number | null, other: number | null): number | null {
  return one === null || other === null ? null : one - other;
}
