import { InputError } from '../../../model/input-error.js';
import { quote } from '../../../model/text.js';
import { filledIn, type Grid, NotPatternsError, type Row, readEach } from '../grid.js';
import type { ReadOptions } from '../options.js';
import type { Found } from '../summary.js';
import { parseNumeral, unitNamed } from '../values/numeral.js';
import { withoutAsides, withoutEmptyRows } from './body-rows.js';
import { withCounterAsIds } from './doubts/columns.js';
import { refuseDoubts } from './doubts/index.js';
import { readDues } from './due-column.js';
import { findTables } from './find-tables.js';
import { groupRows } from './groups.js';
import { mapColumns } from './map-columns.js';
import { resolveMultiples } from './multiples.js';
import { noPatternsError, refuseSideways } from './not-patterns.js';
import { Notation } from './notation.js';
import { columnLabel, columnsNote, rulesNote, skippedNote } from './notes.js';
import { patternOf, type TablePattern } from './patterns.js';
import { readRules, rulesInColumns, rulesInRows, type WrittenRule } from './rules.js';
import { type Column, isOwnExport, type Mapping, type Table } from './table.js';
import { writtenRolls } from './written-rolls.js';

/** Reads the one table of patterns in a grid. It may stand beside an order book or a summary. */
export function readGrid(grid: Grid, options: ReadOptions): Found {
  const found: { table: Table; reading: Found }[] = [];
  let refusal: NotPatternsError | undefined;
  for (const table of findTables(grid, options)) {
    try {
      found.push({ table, reading: readTable(table) });
    } catch (error) {
      if (!(error instanceof NotPatternsError)) throw error;
      if (table.rows.length > 0) refusal ??= error;
    }
  }
  if (found.length === 0) throw refusal ?? noPatternsError();
  if (found.length === 1) return found[0].reading;
  const [first, second] = found.map(({ table }) => table.header?.number);
  throw new InputError(
    `Rows ${first} and ${second} each start a table of patterns: join the two, or keep one.`,
  );
}

function readTable(whole: Table): Found {
  const body = withoutAsides(whole);
  if (body.rows.length === 0) throw noPatternsError();
  refuseSideways(body);
  const mapping = mapColumns(body);
  const table = withoutEmptyRows(body, mapping);
  const used = usedColumns(mapping);
  const rules = [...rulesInRows(table, rowsOutside(table)), ...rulesInColumns(table, used)];

  const rolls = resolveMultiples(writtenRolls(table, mapping));
  const reel = parseNumeral(rules.find(({ rule }) => rule === 'reelWidth')?.value ?? '');
  const notation = new Notation(table, [
    ...rolls.flat().map(({ width }) => width),
    ...(reel ? [reel] : []),
  ]);
  takeUnits(table, mapping, rules, notation);
  const dues = mapping.due && readDues(table, mapping.due, notation);
  const listed = readEach(groupRows(table, mapping, rolls), (group) =>
    patternOf(group, { mapping, notation, dues: dues?.byRow }),
  ).filter(({ repeat }) => repeat > 0);
  if (listed.length === 0) throw noPatternsError();

  const isSettled = table.options.layout !== undefined || isOwnExport(table);
  const numbered = isSettled || table.header ? undefined : withCounterAsIds(listed);
  const patterns = numbered ?? listed;
  if (!isSettled && mapping.layout !== 'matrix') refuseDoubts(table, mapping, patterns);
  refuseRepeatedIds(patterns);

  const stated = readRules(rules, notation);
  const settings = { unit: notation.unit, ...stated };
  const read = new Set(
    [...patterns.flatMap(({ rows }) => rows), ...rules.map(({ row }) => row)].map(
      ({ number }) => number,
    ),
  );
  const skipped = table.grid.rows.filter((row) => !read.has(row.number) && !isHeaderOf(table, row));
  const notes = [
    numbered ? 'No header: the first number of each row is its id.' : columnsNote(table, mapping),
    skippedNote(skipped),
    notation.note,
    dues?.note,
    rulesNote(settings),
  ];
  return {
    input: { ...settings, patterns: patterns.map(({ rows: _, ...pattern }) => pattern) },
    format: table.grid.format,
    layout: mapping.layout,
    ignoredColumns: ignoredColumns(table, used, rules).map(columnLabel),
    notes: notes.filter((note) => note !== undefined),
  };
}

function usedColumns({ slots, id, sets, due, pinned, labels }: Mapping): Set<Column | undefined> {
  return new Set([id, sets, due, pinned, labels, ...slots.flatMap((slot) => Object.values(slot))]);
}

function ignoredColumns(table: Table, used: Set<unknown>, rules: WrittenRule[]): Column[] {
  const ruleColumns = new Set(rules.map(({ column }) => column));
  // What an exported plan derives from its widths is worked out anew.
  const isDerived = ({ title }: Column): boolean =>
    isOwnExport(table) && /^(?:Step|Changes|Moved|Knife \d+)$/.test(title);
  return table.columns.filter(
    (column) =>
      !used.has(column) &&
      !ruleColumns.has(column) &&
      !isDerived(column) &&
      filledIn(table.rows, column).length > 0,
  );
}

function isHeaderOf({ header }: Table, row: Row): boolean {
  return row.number === header?.number;
}

function rowsOutside(table: Table): Row[] {
  const inside = new Set(table.rows.map(({ number }) => number));
  return table.grid.rows.filter((row) => !inside.has(row.number) && !isHeaderOf(table, row));
}

function takeUnits(
  table: Table,
  { slots }: Mapping,
  rules: WrittenRule[],
  notation: Notation,
): void {
  for (const { width: column } of slots) {
    if (table.header) notation.takeUnit(column.unit, { row: table.header, column });
  }
  for (const written of rules.filter(({ rule }) => rule === 'unit')) {
    notation.takeUnit(unitNamed(String(written.value)), written);
  }
}

function refuseRepeatedIds(patterns: TablePattern[]): void {
  const firstRows = new Map<string, number>();
  readEach(patterns, ({ id, rows: [row] }) => {
    if (id === undefined) return;
    const first = firstRows.get(id);
    if (first === undefined) return void firstRows.set(id, row.number);
    throw new InputError(
      `Rows ${first} and ${row.number} both have the id ${quote(id)}: rename one.`,
    );
  });
}
