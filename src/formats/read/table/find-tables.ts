import { filledCells, type Grid, isBlank, type Row } from '../grid.js';
import type { ReadOptions } from '../options.js';
import { isNumeral } from '../values/numeral.js';
import { headerlessTable, withoutTitles } from './headerless.js';
import {
  isBareMatrixHeader,
  isTitledMatrixHeader,
  numbersTheRolls,
  widthInTitle,
} from './matrix-header.js';
import { isComment, isProse, isTitledHeader, saysTotal, unitIn } from './row-kinds.js';
import { isRuleRow } from './rules.js';
import { type Table, tableOf } from './table.js';
import { parseTitle } from './title.js';

/** How far down a header is looked for. */
export const HEADER_ROWS = 60;
const MAX_TABLES = 20;

/** True if the row is a header by its titles, whatever separates its cells. */
export function isHeader(rows: Row[], index: number): boolean {
  const row = rows[index];
  if (isTitledHeader(row)) return true;
  if (index >= HEADER_ROWS) return false;
  const below = rows.slice(index + 1, index + HEADER_ROWS);
  return isNumberedHeader(row) || isTitledMatrixHeader(row, below);
}

/** Each header starts a table. A grid without one is a single table. */
export function findTables(grid: Grid, options: ReadOptions): Table[] {
  const rows = grid.rows.filter((row) => !isRuleRow(row));
  const blocks: Row[][] = [];
  rows.forEach((row, index) => {
    const block = blocks.at(-1);
    // A printed report repeats its header on each page.
    if (block && haveSameCells(block[0], row)) return;
    // A pattern can pass for a header with figures, if one of its texts is a word like "Set".
    const goesOn = block && block.length > 1 && rows[index - 1].number === row.number - 1;
    const followsHeader =
      block?.length === 1 && filledCells(block[0]).length >= filledCells(row).length - 1;
    const startsTable =
      blocks.length < MAX_TABLES &&
      (goesOn || followsHeader ? isTitledHeader(row) : isHeader(rows, index));
    if (startsTable && !(block?.length === 1 && isLowerHeader(block[0], row))) blocks.push([row]);
    else block?.push(row);
  });
  if (blocks.length === 0) return [untitledTable(grid, options, rows)];
  return blocks.map((block) => titledTable(grid, options, block));
}

function titledTable(grid: Grid, options: ReadOptions, [top, ...below]: Row[]): Table {
  let header = top;
  if (below.length > 0 && isLowerHeader(top, below[0], below.slice(1, HEADER_ROWS))) {
    header = joined(top, below[0]);
    below.shift();
  }
  const units = below[0] && isUnitsRow(below[0]) ? below.shift() : undefined;
  const table = tableOf(grid, options, below, header);
  for (const column of table.columns) column.unit ??= unitIn(units?.cells[column.index] ?? '');
  const isMatrix = options.layout === 'matrix' || isTitledMatrixHeader(header, below);
  return { ...table, isMatrix };
}

/** The header may be in a language that is not known here, or have only widths in it. */
function untitledTable(grid: Grid, options: ReadOptions, allRows: Row[]): Table {
  const rows = allRows.filter((row) => !isComment(row));
  const body = withoutTitles(rows);
  const [first, ...below] = body;
  const isMatrix = options.layout
    ? options.layout === 'matrix'
    : first && isBareMatrixHeader(first, below);
  if (first && isMatrix) return { ...tableOf(grid, options, below, first), isMatrix };
  const above = rows[rows.length - body.length - 1];
  if (first && above && headsColumns(above, first)) return tableOf(grid, options, body, above);
  return headerlessTable(grid, options, body);
}

function headsColumns(above: Row, first: Row): boolean {
  const titles = filledCells(above).map(parseTitle);
  const isFamily = titles.filter(({ slot }) => slot !== undefined).length >= 2;
  const covers =
    titles.length >= filledCells(first).length - 1 && first.number === above.number + 1;
  return titles.length >= 2 && (isFamily || covers);
}

/** "Pattern, Sets, 1, 2, 3". */
function isNumberedHeader(row: Row): boolean {
  const numbers = row.cells.filter(isNumeral).map(Number);
  const counts = numbers.length >= 2 && numbers.every((number, index) => number === index + 1);
  const titles = row.cells.filter((cell) => String(cell).length > 1).map(parseTitle);
  return (
    counts && titles.some(({ role, slot }) => ['id', 'number', 'sets'].includes(role) && !slot)
  );
}

/** The second row of a header, under a title such as "Widths" that spans several columns. */
function isLowerHeader(top: Row, row: Row, below: Row[] = []): boolean {
  const ownTitles = row.cells.filter((cell, index) => cell !== top.cells[index] && !isBlank(cell));
  const startsBlank = isBlank(row.cells[0]) || row.cells[0] === top.cells[0];
  if (!startsBlank || ownTitles.length < 2 || isBlank(top.cells[0]) || saysTotal(row)) return false;
  if (isProse(row))
    return !isUnitsRow(row) && ownTitles.some((cell) => parseTitle(cell).role !== 'unknown');
  if (!ownTitles.every(widthInTitle)) return false;
  const spans = filledCells(top).length < joined(top, row).cells.length;
  return spans && (numbersTheRolls(ownTitles) || isTitledMatrixHeader(joined(top, row), below));
}

function joined(top: Row, lower: Row): Row {
  const length = Math.max(top.cells.length, lower.cells.length);
  const cells = Array.from({ length }, (_, index) => lower.cells[index] || top.cells[index] || '');
  return { number: lower.number, cells };
}

function isUnitsRow(row: Row): boolean {
  return isProse(row) && row.cells.some(unitIn);
}

function haveSameCells(one: Row, other: Row): boolean {
  const { cells } = other;
  return cells.length === one.cells.length && cells.every((cell, at) => cell === one.cells[at]);
}
