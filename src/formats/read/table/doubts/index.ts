import { InputError } from '../../../../model/input-error.js';
import { filledIn } from '../../grid.js';
import { orderBookError } from '../not-patterns.js';
import type { TablePattern } from '../patterns/pattern.js';
import type { Mapping, Table } from '../table.js';
import {
  isQuantities,
  isQuantityLines,
  knifePositions,
  oddColumn,
  widthsInIds,
} from './columns.js';
import { oddRow, shiftedRow, splitThousands, subtotals, summaryRow } from './rows.js';

/** Refuses patterns in which a number that was read as a width looks like something else. */
export function refuseDoubts(table: Table, mapping: Mapping, patterns: TablePattern[]): void {
  const { layout, isGuessed } = mapping;
  const widths = patterns.map((pattern) => pattern.widths);
  const override = `add --layout ${layout} to read every number as a width.`;
  const refuseIf = (finding: string | undefined, fix: string): void => {
    if (finding) throw new InputError(`${finding}: ${fix}, or ${override}`);
  };
  if (layout === 'matrix') {
    refuseIf(summaryRow(patterns), 'write "Total" in such rows');
    return;
  }
  if (layout === 'long') {
    refuseIf(subtotals(patterns), 'write "Total" in such rows');
    return;
  }
  const arePairs = isGuessed && widths.every(({ length }) => length === 2) && isQuantities(widths);
  if (arePairs || (layout === 'one-cell' && isQuantityLines(widths))) {
    throw orderBookError(`If it is patterns, ${override}`);
  }
  if (isGuessed) {
    const column = areChains(table, mapping) ? undefined : oddColumn(widths);
    const header = 'add a header such as Pattern, Sets, Width 1, Width 2, Total';
    refuseIf(column ?? widthsInIds(patterns) ?? knifePositions(mapping, widths), header);
    if (!table.header) refuseIf(oddRow(table, patterns), 'remove that row');
  }
  refuseIf(shiftedRow(table, mapping, patterns), 'leave an empty cell for each width it lacks');
  refuseIf(splitThousands(mapping, patterns), 'write them without one');
}

/** Nobody joins an id or a total to the widths with the dash or plus that joins those. */
function areChains({ rows }: Table, { layout, slots }: Mapping): boolean {
  const isChain = (cell: unknown): boolean => !/\d\s+\d|[,;|]/.test(String(cell));
  return layout === 'one-cell' && filledIn(rows, slots[0].width).every(isChain);
}
