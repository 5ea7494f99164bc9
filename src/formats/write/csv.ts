import { stringify } from 'csv-stringify/sync';
import type { Report } from '../../model/report.js';
import type { Result } from '../../model/result.js';
import { guardFormula, spellOut } from '../cell-text.js';
import { listText, numberText, planColumns, type Value } from './plan-columns.js';
import { REPORT_TITLES, reportRows } from './report-rows.js';

export function resultCsv(result: Result): string {
  const columns = planColumns(result);
  return toCsv([
    columns.map(({ title }) => title),
    ...result.steps.map((step, index) => columns.map(({ value }) => value(step, index))),
  ]);
}

export function reportCsv(report: Report): string {
  return toCsv([REPORT_TITLES, ...reportRows(report)]);
}

function toCsv(rows: Value[][]): string {
  // A spreadsheet that splits at semicolons could find a formula behind one.
  const text = stringify(
    rows.map((row) => row.map(fieldOf)),
    { quoted_match: ';' },
  );
  // Excel reads UTF-8 only behind a byte-order mark, and other programs do best without one.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

function fieldOf(value: Value = ''): string {
  if (typeof value === 'string') return guardFormula(spellOut(value));
  return typeof value === 'number' ? numberText(value) : listText(value);
}
