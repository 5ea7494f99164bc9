import { type Instance, widthsOf } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { isInside } from './packing.js';
import { NONE } from './sub-bag-table.js';
import type { SubBagTables } from './sub-bag-tables.js';

const MAX_LINKS = 2000;

/** A number of the standing knives that no cut of this bag can keep more than. */
export function startBound(
  instance: Instance,
  tables: SubBagTables,
  bag: number,
  work: WorkCounter,
): number {
  const widths = widthsOf(instance, bag);
  const total = widths.reduce((sum, width) => sum + width);
  const inReach = instance.startKnives.filter((knife) => knife >= widths[0] && knife <= total);
  const ceiling = Math.min(widths.length, inReach.length);
  const table = ceiling > 0 ? tables.of(bag) : null;
  if (!table) return ceiling;

  const links: { subBag: number; chainLength: number }[] = [];
  for (const knife of inReach) {
    for (let entry = table.first(knife); entry !== NONE; entry = table.next[entry]) {
      if (links.length === MAX_LINKS) return ceiling;
      const subBag = table.subBags[entry];
      const inside = links.filter((link) => isInside(link.subBag, subBag, table.packing.guards));
      links.push({ subBag, chainLength: longestOf(inside) + 1 });
      work.add(3 * links.length);
    }
  }
  return longestOf(links);
}

function longestOf(links: { chainLength: number }[]): number {
  return links.reduce((longest, { chainLength }) => Math.max(longest, chainLength), 0);
}
