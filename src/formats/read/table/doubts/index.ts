import { InputError } from '../../../../model/input-error.js';
import { orderBookError } from '../not-patterns.js';
import type { TablePattern } from '../patterns/pattern.js';
import type { Mapping, Table } from '../table.js';
import { isQuantities, knifePositions, oddColumn, widthsInIds } from './columns.js';
import { oddRow, shiftedRow, splitThousands, subtotals } from './rows.js';

/** Refuses patterns in which a number that was read as a width looks like something else. */
export function refuseDoubts(table: Table, mapping: Mapping, patterns: TablePattern[]): void {
  const { layout, isGuessed } = mapping;
  const widths = patterns.map((pattern) => pattern.widths);
  const override = `add --layout ${layout} to read every number as a width.`;
  const refuseIf = (finding: string | undefined, fix: string): void => {
    if (finding) throw new InputError(`${finding}: ${fix}, or ${override}`);
  };
  if (layout === 'matrix') return;
  if (layout === 'long') {
    refuseIf(subtotals(patterns), 'write "Total" in such rows');
    return;
  }
  if (isGuessed) {
    if (widths.every(({ length }) => length === 2) && isQuantities(widths)) {
      throw orderBookError(`If it is patterns, ${override}`);
    }
    const header = 'add a header such as Pattern, Sets, Width 1, Width 2, Total';
    refuseIf(oddColumn(widths) ?? widthsInIds(patterns) ?? knifePositions(mapping, widths), header);
    if (!table.header) refuseIf(oddRow(table, patterns), 'remove that row');
  }
  refuseIf(shiftedRow(table, mapping, patterns), 'leave an empty cell for each width it lacks');
  refuseIf(splitThousands(mapping, patterns), 'write them without one');
}
