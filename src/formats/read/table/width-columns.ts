import { InputError } from '../../../model/input-error.js';
import { cellAt, faultAt, filledIn, NotPatternsError } from '../grid.js';
import type { Layout } from '../options.js';
import { isNumeral, parseNumeral, roughValue } from '../values/numeral.js';
import { anyList, parseTerm } from '../values/width-list.js';

import { countIn, widthInTitle } from './matrix-header.js';
import { noPatternsError } from './not-patterns.js';
import { looksNumeric } from './row-kinds.js';
import { type Column, hasGroups, namesOf, type Table, withRole } from './table.js';

interface WidthColumns {
  layout: Layout;
  columns: Column[];
  isGuessed?: boolean;
}

/** Finds the widths of a table that has a header. */
export function findWidthColumns(table: Table, id?: Column): WidthColumns {
  if (table.isMatrix) return { layout: 'matrix', columns: matrixColumns(table) };
  const family = rollFamily(table);
  if (family) return wide(table, family);
  const singles = withRole(table, 'width', 'roll', 'reelWidth', 'rolls').filter((column) => {
    if (column.role === 'rolls') return runsOn(table, column);
    return column.role === 'width' || holdsFigures(table, column);
  });
  const single = singles.find((column) => holdsLists(table, column)) ?? singles[0];
  const list = listColumn(table, single);
  if (list) return { layout: 'one-cell', columns: [list] };
  if (!single) return { ...wide(table, unnamedWidths(table, id)), isGuessed: true };
  const layout = layoutOfSingle(table, single, id);
  const peers = withRole(table, 'width').filter((column) => holdsFigures(table, column));
  if (peers.length > 1 && layout === 'wide' && !runsOn(table, single)) {
    return { layout, columns: peers.sort((a, b) => a.index - b.index) };
  }
  if (
    peers.length > 1 &&
    layout === 'long' &&
    !table.options.layout &&
    id &&
    !hasGroups(table, id)
  ) {
    throw new InputError(
      `There are widths in ${namesOf(peers)}: add --layout wide if each is a roll, or ` +
        `--layout long to use only ${single.name}.`,
    );
  }
  if (layout !== 'long') {
    const found = wide(table, [single]);
    if (found.columns.length > 1) return found;
  }
  return { layout, columns: [single] };
}

function matrixColumns(table: Table): Column[] {
  const { header, rows } = table;
  const columns = table.columns.filter(({ title }) => widthInTitle(title));
  if (!header || columns.length === 0) {
    throw new NotPatternsError('--layout matrix needs a header row with widths in it.');
  }
  const [first, last] = [columns[0].index, columns[columns.length - 1].index];
  const missed = withRole(table, 'unknown').find((column) => {
    const isAmongWidths =
      looksNumeric(column.title) || (column.index > first && column.index < last);
    return isAmongWidths && !columns.includes(column) && filledIn(rows, column).some(countIn);
  });
  if (!missed) return columns;
  throw faultAt({ row: header, column: missed }, 'write the width that the column counts');
}

/** Columns such as "Width 1", "Width 2", or several with the same title. */
function rollFamily(table: Table): Column[] | undefined {
  const bareNumbers = table.columns.filter(({ stem, slot }) => stem === '' && slot !== undefined);
  for (const { stem, unit } of [...withRole(table, 'width', 'roll'), ...bareNumbers]) {
    const kin = table.columns.filter((column) => column.stem === stem && column.title !== '');
    const numbered = kin.filter(({ slot }) => slot !== undefined);
    if (numbered.length === 0) {
      if (kin.length > 1 && kin.every((column) => column.unit === unit)) return kin;
    } else if (numbered.some((column) => holdsFigures(table, column))) {
      // A bare "Width" beside "Width 1" is their total, but before "Width 2" it is the first.
      const hasFirst = numbered.some(({ slot, title }) => slot === 1 && !title.endsWith('.1'));
      return (hasFirst ? numbered : kin).sort((a, b) => (a.slot ?? 0) - (b.slot ?? 0));
    }
  }
  return undefined;
}

/** Rows can run on past the last title, and a title can span several columns. */
function wide(table: Table, titled: Column[]): WidthColumns {
  const { columns: all, options } = table;
  const after = all.slice(Math.max(...titled.map(({ index }) => index)) + 1);
  const end = after.findIndex(({ title }) => title !== '');
  const untitled = after.slice(0, end < 0 ? undefined : end).filter((c) => holdsFigures(table, c));
  const columns = [...titled, ...untitled];
  if (!options.layout && titled.length > 1) refuseMissedWidths(table, columns);
  return { layout: 'wide', columns, isGuessed: untitled.length > 0 };
}

/** A title with a slip in it, such as "Widht 3", must not cost each pattern a roll. */
function refuseMissedWidths(table: Table, widths: Column[]): void {
  const slots = new Set(widths.map(({ slot }) => slot));
  const indexes = new Set(widths.map(({ index }) => index));
  const missed = withRole(table, 'unknown', 'width', 'roll').find((column) => {
    const isBetween = indexes.has(column.index - 1) && indexes.has(column.index + 1);
    const isRoll = column.slot === undefined ? isBetween : !slots.has(column.slot);
    const isUnknownPartner = column.role === 'unknown' && column.slot !== undefined;
    return !widths.includes(column) && (isRoll || isUnknownPartner) && holdsFigures(table, column);
  });
  if (!missed) return;
  throw new InputError(
    `Cannot tell what the numbers in ${missed.name} are: title it like "Width 3" or "Count 3", ` +
      'or add --layout wide to ignore it.',
  );
}

/** Lists under a title such as "Pattern". A column "Width" beside them is their total. */
function listColumn(table: Table, single?: Column): Column | undefined {
  if (single && holdsLists(table, single)) return undefined;
  const candidates = withRole(table, 'rolls', 'id', 'position', 'unknown', 'number', 'other');
  const list = candidates.find((column) => column.role !== 'position' && holdsLists(table, column));
  if (!list || !single) return list;
  const isTheirTotal = table.rows.every((row) => {
    const terms = anyList(cellAt(row, list)) ?? [];
    const sum = terms.reduce((total, term) => total + product(term.map(roughValue)), 0);
    const share = sum / roughValue(parseNumeral(cellAt(row, single)) ?? {});
    return share > 0.5 && share < 1.001;
  });
  return isTheirTotal ? list : undefined;
}

function layoutOfSingle(table: Table, column: Column, id?: Column): Layout {
  const { options, rows } = table;
  if (options.layout) return options.layout;
  const cells = filledIn(rows, column);
  if (cells.some((cell) => !parseTerm(cell) && anyList(cell))) return 'one-cell';
  if (runsOn(table, column)) return 'wide';
  if (id && hasGroups(table, id)) return 'long';
  const isPlural = /(?:s|en)$/.test(column.stem) && withRole(table, 'count').length === 0;
  return isPlural || cells.some((cell) => parseTerm(cell)?.length === 2) ? 'one-cell' : 'long';
}

/** With no title known as a width, a family of like titles is taken for the widths. */
function unnamedWidths(table: Table, id?: Column): Column[] {
  const figures = (columns: Column[]): Column[] =>
    columns.filter((column) => column !== id && holdsFigures(table, column));

  const candidates = figures(
    table.columns.filter(
      ({ role, title }) => ['unknown', 'position'].includes(role) || /^[a-z]$/i.test(title),
    ),
  );
  if (candidates.length === 0) throw noPatternsError();
  const numbered = candidates.filter(({ slot }) => slot !== undefined);
  if (numbered.length > 1 && new Set(numbered.map(({ stem }) => stem)).size === 1) return numbered;
  if (table.options.layout || candidates.every(({ title }) => title.length < 2)) return candidates;
  throw new NotPatternsError(
    `No title says which columns hold the widths of the patterns: use titles such as "Width 1", ` +
      `or add --layout wide to read ${namesOf(candidates)} as widths.`,
  );
}

/** True if there are figures in the next column, and it has no title of its own. */
function runsOn(table: Table, { index }: Column): boolean {
  const next = table.columns[index + 1];
  return next?.title === '' && holdsFigures(table, next);
}

function holdsFigures({ rows }: Table, column: Column): boolean {
  const cells = filledIn(rows, column);
  return cells.length > 0 && cells.filter(looksNumeric).length >= cells.length / 2;
}

function holdsLists(table: Table, column: Column): boolean {
  const isList = (cell: string | number): boolean => !isNumeral(cell) && !!anyList(cell);
  return holdsFigures(table, column) && filledIn(table.rows, column).some(isList);
}

function product(factors: number[]): number {
  return factors.reduce((result, factor) => result * factor);
}
