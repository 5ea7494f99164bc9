import writeXlsxFile, { type CellObject, type Row, type Sheet } from 'write-excel-file/universal';
import type { Report } from '../../model/report.js';
import type { Result } from '../../model/result.js';
import { spellOut } from '../cell-text.js';
import { movedKnives } from './moves.js';
import { MOVED, TRIM } from './picture/colours.js';
import { listText, planColumns, type Value } from './plan-columns.js';
import { REPORT_TITLES, reportRows } from './report-rows.js';
import { gapSentence, rulesSentence } from './wording.js';

const BOLD = { fontWeight: 'bold' } as const;
const TITLE = { ...BOLD, backgroundColor: TRIM, bottomBorderStyle: 'thin' } as const;
/** The number format adds the mark, so that the cell stays a number. */
const MOVED_KNIFE = {
  ...BOLD,
  textColor: MOVED,
  backgroundColor: '#fde7e7',
  format: '"▼ "General',
};
const [MIN_COLUMN_WIDTH, MAX_COLUMN_WIDTH] = [6, 40];

export function resultXlsx(result: Result): Promise<Uint8Array> {
  const columns = planColumns(result);
  const rows = result.steps.map((step, index) => {
    const moved = movedKnives(result, index);
    return columns.map(({ title, value, knife = -1 }) => {
      const content = value(step, index);
      const cell = (title === 'Due' && dayCell(content)) || cellOf(content);
      return moved[knife] ? { ...cell, ...MOVED_KNIFE } : cell;
    });
  });
  const titles = columns.map(({ title }) => title);
  return toXlsx([
    { ...tableSheet('Plan', titles, rows), stickyColumnsCount: 2 },
    { sheet: 'Summary', data: summaryRows(result), columns: [{ width: 16 }, { width: 80 }] },
  ]);
}

export function reportXlsx(report: Report): Promise<Uint8Array> {
  const rows = reportRows(report).map((row, index) =>
    row.map((value) => ({ ...cellOf(value), ...(index === report.rows.length && BOLD) })),
  );
  return toXlsx([tableSheet('Report', REPORT_TITLES, rows)]);
}

function summaryRows(result: Result): Row[] {
  const { name, knifeChanges, asListed, lowerBound, steps } = result;
  const facts = {
    Plan: name,
    'Knife changes': knifeChanges,
    'As listed': asListed,
    Saved: asListed - knifeChanges,
    'Lower bound': lowerBound,
    Outlook: gapSentence(result),
    Steps: steps.length,
    Rules: rulesSentence(result),
    Key: 'On the sheet "Plan", ▼ marks a knife that is moved to that position.',
  };
  return Object.entries(facts)
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([title, value]) => [
      { value: title, ...BOLD },
      { ...cellOf(value), align: 'left' },
    ]);
}

function tableSheet(sheet: string, titles: string[], rows: CellObject[][]): Sheet<Blob> {
  const header = titles.map((value, column): CellObject => {
    const isFigures = rows.some(
      (row) => row[column].value !== undefined && typeof row[column].value !== 'string',
    );
    return { value, ...TITLE, align: isFigures ? 'right' : 'left', indent: isFigures ? 0 : 1 };
  });
  const data = [header, ...rows];
  const columns = titles.map((_, column) => {
    const longest = data.reduce((most, row) => Math.max(most, shownLength(row[column])), 0);
    return { width: Math.min(MAX_COLUMN_WIDTH, Math.max(MIN_COLUMN_WIDTH, longest + 3)) };
  });
  return { sheet, data, columns, stickyRowsCount: 1, orientation: 'landscape' };
}

function shownLength({ value = '', format }: CellObject): number {
  return value instanceof Date
    ? 10
    : String(value).length + (format === MOVED_KNIFE.format ? 2 : 0);
}

function cellOf(value: Value): CellObject {
  if (typeof value === 'number') return { value };
  const text = Array.isArray(value) ? listText(value) : value;
  // The format "@" keeps a text from becoming a formula when the cell is edited.
  return text ? { value: storedText(text), format: '@', align: 'left', indent: 1 } : {};
}

/** A time stays text: a cell has no place for its zone. */
function dayCell(due: Value): CellObject | undefined {
  if (typeof due !== 'string' || !/^2\d{3}-\d\d-\d\d$/.test(due)) return undefined;
  return { value: new Date(due), format: 'yyyy-mm-dd' };
}

/** "_x0041_" is the format's own escape, and the library trips over texts like "constructor". */
function storedText(text: string): string {
  const escaped = (sign: string): string =>
    `_x${sign.charCodeAt(0).toString(16).padStart(4, '0')}_`;
  const stored = spellOut(text).replace(/_(?=x[\da-f]{4})/gi, escaped);
  return stored in Object.prototype ? stored.replace(/^./, escaped) : stored;
}

async function toXlsx(sheets: Sheet<Blob>[]): Promise<Uint8Array> {
  const blob = await writeXlsxFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
