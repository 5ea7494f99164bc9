import stringWidth from 'string-width';
import { printable } from '../../model/text.js';

export interface TextColumn {
  title: string;
  align?: 'left' | 'right';
}

export type TextCell = string | number | null | undefined;

/** Aligned columns under their titles, for a terminal. Control codes in cells are spelled out. */
export function textTable(columns: readonly TextColumn[], rows: readonly TextCell[][]): string {
  return `${alignedLines(columns, rows)
    .map((line) => line.trimEnd())
    .join('\n')}\n`;
}

/** The titles, then each row, all padded to the same width. */
export function alignedLines(
  columns: readonly TextColumn[],
  rows: readonly TextCell[][],
): string[] {
  const texts = [columns.map(({ title }) => title), ...rows].map((row) =>
    columns.map((_, column) => printable(String(row[column] ?? ''))),
  );
  const widths = columns.map((_, column) =>
    texts.reduce((widest, row) => Math.max(widest, displayWidth(row[column])), 0),
  );
  return texts.map((row) =>
    row.map((text, column) => pad(text, widths[column], columns[column].align)).join('  '),
  );
}

export function pad(text: string, width: number, align: TextColumn['align'] = 'left'): string {
  const padding = ' '.repeat(Math.max(0, width - displayWidth(text)));
  return align === 'left' ? text + padding : padding + text;
}

/** How many columns of a terminal the text takes. */
export function displayWidth(text: string): number {
  return /^[ -~\u00ae-\u024f]*$/.test(text) ? text.length : stringWidth(text);
}
