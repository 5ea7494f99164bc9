import { bagsByGroup } from '../instance.js';
import type { Link } from '../link.js';
import type { Meter } from '../meter.js';
import type { Tables } from '../tables/tables.js';
import type { TreeBound } from './tree-bound.js';
import { tunePrices } from './tune-prices.js';

/** Raises the lower bound as far as spanning trees can, and leaves their best prices set. */
export function raiseToTreeBound(tables: Tables, tree: TreeBound, link: Link, meter: Meter): void {
  const { instance, pairBounds } = tables;
  learnPairBounds(tables, meter);
  tunePrices(instance, pairBounds, tree, (kept) => link.raiseBound(instance.fullCost - kept));
}

/** The first tree would ask for them all in one go, with no pause. */
function learnPairBounds({ instance, pairBounds, work }: Tables, meter: Meter): void {
  const groups = [[instance.bags.length], ...bagsByGroup(instance)];
  for (let group = 1; group < groups.length; group++) {
    const adjoining = [...groups[group - 1], ...groups[group]];
    for (const bag of groups[group]) {
      for (const other of adjoining) {
        if (other === bag) break;
        const before = work.done;
        pairBounds.between(bag, other);
        meter.add(10 + work.done - before);
      }
    }
  }
}
