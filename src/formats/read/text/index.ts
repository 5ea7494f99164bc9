import { InputError } from '../../../model/input-error.js';
import type { Grid } from '../grid.js';
import type { ReadOptions } from '../options.js';
import type { Found } from '../summary.js';
import { readGrid } from '../table/read-grid.js';
import { delimitedRows } from './delimited.js';
import { plainRows } from './plain.js';
import { findSeparator } from './separator.js';

/** The first line with which Excel is told a file's separator. */
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*$/im;

/** Reads CSV, TSV or plain text. */
export function readText(content: string, options: ReadOptions): Found {
  if (/^\s{0,99}<[!?a-z]/i.test(content)) {
    throw new InputError('The file is HTML or XML: save the patterns as JSON, CSV or xlsx.');
  }
  const lines = content.replace(/\r\n?/g, '\n');
  const hint = SEPARATOR_LINE.exec(lines.slice(0, 1000));
  const text = hint?.index === 0 ? lines.slice(hint[0].length) : lines;
  const separator = hint?.index === 0 ? hint[1] : findSeparator(text, options.decimal);
  const grid: Grid = separator
    ? {
        format: separator === '\t' ? 'tsv' : 'csv',
        separator,
        rows: delimitedRows(text, separator),
      }
    : { format: 'text', rows: plainRows(text) };
  return readGrid(grid, options);
}
