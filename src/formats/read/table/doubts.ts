import { InputError } from '../../../model/input-error.js';
import { quote } from '../../../model/text.js';
import { orderBookError } from './order-book.js';
import type { TablePattern } from './patterns.js';
import type { Mapping, Table } from './table.js';

// Where no title says that a number is a width, the numbers themselves have to look like widths.

type Widths = number[][];

/** How many times smaller or larger than all other widths a column must be to stand out. */
const STANDS_OUT = 10;

/** Takes a first column of 1, 2, 3 for ids, if it clearly is not widths. */
export function withCounterAsIds(patterns: TablePattern[]): TablePattern[] | undefined {
  const counts = patterns.every(
    ({ id, widths }, index) => id === undefined && widths.length > 1 && widths[0] === index + 1,
  );
  const least = smallest(patterns.flatMap(({ widths }) => widths.slice(1)));
  const isClear =
    patterns.length >= 5 || (patterns.length > 1 && least >= STANDS_OUT * patterns.length);
  if (!counts || !isClear) return undefined;
  return patterns.map((pattern) => {
    const [id, ...widths] = pattern.widths;
    return { ...pattern, id: String(id), widths };
  });
}

export function refuseDoubts(table: Table, mapping: Mapping, patterns: TablePattern[]): void {
  const widths = patterns.map((pattern) => pattern.widths);
  const override = `add --layout ${mapping.layout} to read every number as a width.`;
  const refuse = (finding: string, fix: string): never => {
    throw new InputError(`${finding}: ${fix}, or ${override}`);
  };
  const cut = patterns[splitThousands(widths)];
  if (mapping.isGuessed) {
    if (widths.every(({ length }) => length === 2) && isQuantities(widths)) {
      throw orderBookError('Its two columns seem to', `If they are patterns, ${override}`);
    }
    const finding = oddColumn(widths) ?? oddRow(table, patterns) ?? knifePositions(mapping, widths);
    if (finding) refuse(finding, 'add a header such as Pattern, Sets, Width 1, Width 2, Total');
  }
  if (cut && table.grid.format !== 'xlsx') {
    refuse(
      `Row ${cut.rows[0].number} has the widths ${cut.widths.join(', ')}, which look like ` +
        'numbers cut at a thousands separator',
      'write them without one',
    );
  }
}

function isQuantities(widths: Widths): boolean {
  return [0, 1].some((side) => {
    const quantities = widths.map((pair) => pair[side]);
    const others = widths.map((pair) => pair[1 - side]);
    return quantities.every(Number.isInteger) && STANDS_OUT * median(quantities) <= median(others);
  });
}

function oddColumn(widths: Widths): string | undefined {
  if (widths.length < 2 || widths.some(({ length }) => length < 2)) return undefined;
  for (const [name, at] of Object.entries({ first: 0, second: 1, last: -1 })) {
    const column = widths.map((row) => row.at(at) ?? 0);
    const rests = widths.map((row) => row.toSpliced(at, 1));
    const finding = `The ${name} number of each row (${column.slice(0, 3).join(', ')}) may be`;
    const others = rests.flat();
    const isSmall = STANDS_OUT * median(column) <= median(others);
    // Ids and sets can stand side by side, and so can a total and a trim.
    if (isSmall && 2 * largest(column) < median(others)) return `${finding} an id, sets or trim`;
    if (smallest(column) >= STANDS_OUT * largest(others)) return `${finding} an id`;
    const countsUp = column.every((value, row) => value === column[0] + row);
    if (at === 0 && countsUp && column.length > 2) return `${finding} an id`;
    const isTotal = rests.every((rest, row) => Math.abs(sum(rest) - column[row]) < 1e-6);
    if (isTotal && rests.some(({ length }) => length > 1)) return `${finding} its total`;
  }
  return undefined;
}

function oddRow({ header }: Table, patterns: TablePattern[]): string | undefined {
  if (header) return undefined;
  const [first, second] = patterns;
  const word = /^\p{L}{3}/u.exec(first.id ?? '')?.[0];
  if (word && second && first.widths.length === 1 && !second.id?.startsWith(word)) {
    return `Row ${first.rows[0].number} (${quote(first.id)}) may be a title`;
  }
  const widths = patterns.flatMap((pattern) => pattern.widths);
  const [least, most] = [smallest(widths), largest(widths)];
  const endings = patterns.map(({ id = '' }) => Number(/[\s,;:](\d+(?:\.\d+)?)$/.exec(id)?.[1]));
  const countsUp = endings.length > 1 && endings.every((end, row) => end === endings[0] + row);
  if (!countsUp && endings.every((end) => end >= least / 3 && end <= most * 3)) {
    return `The name in row ${first.rows[0].number} (${quote(first.id)}) may end in a width`;
  }
  const above = patterns.slice(0, -1);
  const last = patterns[above.length];
  const isSums = last.widths.every(
    (width, at) => width === sum(above.map((p) => p.widths[at] ?? 0)),
  );
  return isSums && above.length > 2 ? `Row ${last.rows[0].number} may be totals` : undefined;
}

function knifePositions({ slots }: Mapping, widths: Widths): string | undefined {
  const rise = widths.every((row) => row.every((value, at) => at === 0 || value > row[at - 1]));
  if (!rise || slots[0].width.role !== 'position') return undefined;
  return `The numbers from ${slots[0].width.name} on may be positions of knives, not widths`;
}

/** The first pattern with a pair like 1, 380, if all the small widths are in such pairs. */
function splitThousands(widths: Widths): number {
  const leads = (row: number[], at: number): boolean =>
    Number.isInteger(row[at]) && row[at] < 10 && row[at + 1] < 1000;
  const fits = widths.every((row) =>
    row.every(
      (width, at) => (width >= 100 && width < 1000) || leads(row, at) || leads(row, at - 1),
    ),
  );
  if (!fits || largest(widths.flat()) < 100) return -1;
  return widths.findIndex((row) => row.some((_, at) => leads(row, at)));
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const smallest = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const median = (values: number[]): number => Float64Array.from(values).sort()[values.length >> 1];
