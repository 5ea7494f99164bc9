import { InputError } from '../../../../model/input-error.js';
import { type Cell, cellAt, filledCells, isBlank, type Row } from '../../grid.js';
import { isNumeral, parseNumeral, roughValue } from '../../values/numeral.js';
import { WASTE_WORDS } from '../columns/vocabulary.js';
import { type Column, isOwnExport, type Mapping, type Table } from '../table.js';
import { isTitledHeader } from './header.js';
import { countTokens, isComment, isProse, looksNumeric, saysTotal } from './kinds.js';

/** Leaves out what is plainly no pattern, whichever column holds what. */
export function withoutAsides(table: Table): Table {
  const rows = table.rows.filter((row) => !isComment(row) && !isTotalsRow(table, row));
  const end = rows.findLastIndex((row) => !isFooter(row));
  return { ...table, rows: rows.slice(0, end + 1) };
}

/** Leaves out headings, unused rows of a form, and a last row of sums without a name. */
export function withoutEmptyRows(table: Table, mapping: Mapping): Table {
  const { layout, slots, id, sets } = mapping;
  const widths = slots.map(({ width }) => width);
  refuseRowsAboveHeader(table, mapping);
  const rows = table.rows.filter((row) => {
    const says = (column?: Column): boolean => !isNothing(cellAt(row, column));
    const isWaste = [id, slots[0].label].some((column) =>
      WASTE_WORDS.test(`${cellAt(row, column)}`),
    );
    if (layout === 'long' && isWaste) return false;
    if (widths.some(says)) return true;
    if (layout === 'long') return says(id) && (says(sets) || !isFooter(row));
    return says(id) && says(sets);
  });
  const endsInSums =
    id && isBlank(cellAt(rows.at(-1) ?? table.rows[0], id)) && isSums(rows, mapping);
  return { ...table, rows: endsInSums ? rows.slice(0, -1) : rows };
}

function isNothing(cell: Cell): boolean {
  return isBlank(cell) || cell === 0 || cell === '0';
}

/** A customer, or a pattern of an exported plan, can be called "Total". */
function isTotalsRow(table: Table, row: Row): boolean {
  if (!saysTotal(row)) return false;
  const column = table.columns[row.cells.findIndex((cell) => cell !== '')];
  const hasId = table.columns.some((each) => each.role === 'id' && cellAt(row, each) !== '');
  return !(column.role === 'label' && hasId) && !(isOwnExport(table) && column.index > 0);
}

function isFooter(row: Row): boolean {
  const [text, ...others] = filledCells(row).map(String);
  if (others.length > 0 || looksNumeric(text)) return false;
  return isProse(row) && countTokens(text).words > 1;
}

function isSums(rows: Row[], { layout, slots, sets }: Mapping): boolean {
  const above = rows.slice(0, -1);
  const last = rows[above.length];
  const valueAt = (row: Row, column?: Column): number =>
    roughValue(parseNumeral(cellAt(row, column)) ?? { point: 0 });
  const sums = (column: Column, weight: (row: Row) => number): boolean => {
    const total = above.reduce((sum, row) => sum + valueAt(row, column) * weight(row), 0);
    return Math.abs(total - valueAt(last, column)) < 1e-6;
  };
  const allSum = (weight: (row: Row) => number): boolean =>
    slots.every(({ width }) => sums(width, weight));
  if (above.length < 2) return false;
  return allSum(() => 1) || (layout === 'matrix' && allSum((row) => valueAt(row, sets)));
}

/** Sorting a sheet can carry its header down among the patterns. */
function refuseRowsAboveHeader({ grid, header }: Table, { layout, slots }: Mapping): void {
  const above = grid.rows.find((row) => row.number === (header?.number ?? 0) - 1);
  const widths = above ? slots.filter(({ width }) => isNumeral(cellAt(above, width))) : [];
  const isOfOtherTable = grid.rows.some(
    (row) => row.number < (above?.number ?? 0) && isTitledHeader(row),
  );
  if (!above || layout !== 'wide' || widths.length < 2 || saysTotal(above) || isOfOtherTable)
    return;
  if (widths.every(({ width }, at) => Number(cellAt(above, width)) === at + 1)) return;
  throw new InputError(
    `Row ${above.number} looks like a pattern, but stands above the header: move the header up.`,
  );
}
