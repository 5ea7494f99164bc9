import type { Report, ReportRow } from '../../model/report.js';
import { counted, printable } from '../../model/text.js';
import { formatDuration } from '../duration.js';
import { type TextColumn, textTable } from './text-table.js';

const COLUMNS: TextColumn[] = [
  { title: 'Name' },
  { title: 'Job' },
  { title: 'State' },
  ...['As listed', 'Best', 'Saving', 'Bound gap', 'Time'].map(
    (title): TextColumn => ({ title, align: 'right' }),
  ),
];

export function reportTable({ batch, rows, totals }: Report): string {
  const columns = rows.some(({ error }) => error) ? [...COLUMNS, { title: 'Error' }] : COLUMNS;
  const table = textTable(columns, [
    ...rows.map((row) => [
      row.name,
      row.id,
      row.late ? `${row.state}, late` : row.state,
      ...figures(row),
      row.error?.replaceAll('\n', ' '),
    ]),
    ['Total', '', '', ...figures(totals)],
  ]);
  const jobs = `${counted(totals.jobs, 'job')}, ${totals.failed} failed, ${totals.late} late`;
  return `Batch ${printable(batch)}: ${jobs}\n\n${table}`;
}

function figures(row: ReportRow | Report['totals']): (string | number | null)[] {
  const time = row.elapsedMs === null ? null : formatDuration(row.elapsedMs);
  return [row.asListed, row.knifeChanges, row.saving, row.boundGap, time];
}
