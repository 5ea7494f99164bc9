import { InputError } from '../../../model/input-error.js';
import { MAX_ROLLS } from '../../../model/limits.js';
import { cellAt, filledIn, isBlank } from '../grid.js';
import { wholeReadings } from '../values/numeral.js';
import { orderBookError } from './order-book.js';
import { type Column, type Mapping, namesOf, type Table, withRole } from './table.js';

/** True if an id covers several rows: it is repeated, or left out under its first row. */
export function hasGroups({ rows }: Table, id: Column, { blanksToo = true } = {}): boolean {
  const ids = filledIn(rows, id);
  return new Set(ids).size < (blanksToo ? rows.length : ids.length);
}

/** The columns of a table with one row a roll. An order book has the same shape, without groups. */
export function longMapping(table: Table, width: Column, common: Mapping): Mapping {
  const { id } = common;
  const counts = withRole(table, 'count', 'rolls').filter(
    (column) => column !== width && filledIn(table.rows, column).length > 0,
  );
  const [sets] = withRole(table, 'sets');
  if (!id) {
    throw orderBookError(
      `Its rows, by ${namesOf([width, ...counts])},`,
      'If the rows are the rolls of patterns, add a column "Pattern" that groups them.',
    );
  }
  if (!table.options.layout) {
    refuseOrderBook(table, width, id);
    refuseDoubtfulCounts(table, counts, [id, width], sets);
  }
  const [label] = withRole(table, 'label');
  return { ...common, sets, slots: [{ width, count: counts[0], label }] };
}

function refuseOrderBook(table: Table, width: Column, id: Column): void {
  const isNumbering = id.role === 'number' && hasGroups(table, id);
  const others = withRole(table, 'count', 'rolls', 'other', 'unknown', 'label');
  const hasQuantities = others.some((column) => column !== id && column.title !== '');
  if (id.role === 'id' || isNumbering || !hasQuantities) return;
  throw orderBookError(
    `Its rows, by ${width.name},`,
    `If ${id.name} names patterns, add --layout long.`,
  );
}

/** A count of rolls that is missed, or is really of all the sets, would change the pattern. */
function refuseDoubtfulCounts(table: Table, counts: Column[], used: Column[], sets?: Column): void {
  const numbersIn = (column: Column): number[] =>
    filledIn(table.rows, column).map((cell) => wholeReadings(cell)[0]);
  const refuse = (finding: string): never => {
    throw new InputError(
      `${finding}: title the rolls in one set "Rolls per set", or add --layout long to ` +
        `${counts[0] ? `use ${counts[0].name}` : 'read one roll a row'}.`,
    );
  };
  const [count, rival] = counts;
  if (count?.stem.match(/per|across|^ups?$/)) return;
  if (rival && String(numbersIn(count)) !== String(numbersIn(rival))) {
    refuse(`Both ${count.name} and ${rival.name} may count the rolls`);
  }
  if (count && sets && countsAllSets(table, count, sets)) {
    refuse(`Every number in ${count.name} is a multiple of the sets, so it may count all of them`);
  }
  const unknown = withRole(table, 'unknown').find((column) => {
    const numbers = used.includes(column) ? [] : numbersIn(column);
    const countsUp = numbers.every((n, at) => n === 1 || n === numbers[at - 1] + 1);
    const areSmall = numbers.every((number) => number <= MAX_ROLLS / 4);
    return numbers.length > 0 && areSmall && !(countsUp && isPlaceInGroup(table, column, used[0]));
  });
  if (!count && unknown) refuse(`The numbers in ${unknown.name} may count the rolls`);
}

function countsAllSets({ rows }: Table, count: Column, sets: Column): boolean {
  let repeat = 1;
  let chance = 1;
  for (const row of rows) {
    repeat = wholeReadings(cellAt(row, sets))[0] || repeat;
    if (wholeReadings(cellAt(row, count))[0] % repeat !== 0) return false;
    chance /= repeat;
  }
  return chance < 1 / 20;
}

/** True for 1, 2, 3 that runs on inside each group. */
function isPlaceInGroup({ rows }: Table, column: Column, id: Column): boolean {
  return rows.every((row, at) => {
    const goesOn = isBlank(cellAt(row, id)) || cellAt(row, id) === cellAt(rows[at - 1] ?? row, id);
    return at === 0 || !goesOn || Number(cellAt(row, column)) > 1;
  });
}
