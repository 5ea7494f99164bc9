import { InputError } from '../../../../model/input-error.js';
import { cellAt, filledIn } from '../../grid.js';
import type { Layout } from '../../options.js';
import { isNumeral, parseNumeral, roughValue } from '../../values/numeral.js';
import { anyList, parseTerm } from '../../values/width-list.js';
import { type Column, hasGroups, namesOf, type Table, withRole } from '../table.js';
import {
  holdsFigures,
  matrixColumns,
  rollFamily,
  runsOn,
  unnamedWidths,
  type WidthColumns,
  wide,
} from './families.js';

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

function holdsLists(table: Table, column: Column): boolean {
  const isList = (cell: string | number): boolean => !isNumeral(cell) && !!anyList(cell);
  return holdsFigures(table, column) && filledIn(table.rows, column).some(isList);
}

function product(factors: number[]): number {
  return factors.reduce((result, factor) => result * factor);
}
