import { toJsonLine } from '../../formats/write/json.js';
import type { TextCell, TextColumn } from '../../formats/write/text-table.js';
import { print, tell } from '../terminal.js';
import type { TableOrJson } from './flags.js';

export interface Column<Item> extends TextColumn {
  cell(item: Item): TextCell;
}

/** A table, or a JSON array with an entry a line. */
export async function printListing<Item>(
  items: readonly Item[],
  { format }: TableOrJson,
  columns: readonly Column<Item>[],
  ifEmpty: string,
): Promise<void> {
  if (format === 'json') {
    return print(items.length ? `[\n  ${items.map(toJsonLine).join(',\n  ')}\n]\n` : '[]\n');
  }
  if (items.length === 0) return tell(ifEmpty);
  const { textTable } = await import('../../formats/write/text-table.js');
  const rows = items.map((item) => columns.map((column) => column.cell(item)));
  return print(textTable(columns, rows));
}
