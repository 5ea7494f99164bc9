import type { Report, ReportRow } from '../../model/report.js';
import type { Value } from './plan-columns.js';

export const REPORT_TITLES = [
  'Name',
  'Job',
  'State',
  'Late',
  'As listed',
  'Best',
  'Saving',
  'Bound gap',
  'Seconds',
  'Error',
];

/** A report as a spreadsheet has it: a row for each job, then the totals. */
export function reportRows({ rows, totals }: Report): Value[][] {
  return [
    ...rows.map((row) => [
      row.name,
      row.id,
      row.state,
      row.late ? 'yes' : undefined,
      ...figures(row),
      row.error?.replaceAll('\n', ' '),
    ]),
    ['Total', undefined, undefined, undefined, ...figures(totals), undefined],
  ];
}

function figures(row: ReportRow | Report['totals']): Value[] {
  const seconds = row.elapsedMs === null ? null : Math.round(row.elapsedMs / 10) / 100;
  return [row.asListed, row.knifeChanges, row.saving, row.boundGap, seconds].map(
    (figure) => figure ?? undefined,
  );
}
