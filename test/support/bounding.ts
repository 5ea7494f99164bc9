import { Clashes } from '../../src/solver/bounds/clashes.js';
import { SCALE } from '../../src/solver/bounds/prices.js';
import { TreeBound } from '../../src/solver/bounds/tree-bound.js';
import { tunePrices } from '../../src/solver/bounds/tune-prices.js';
import { tuneSurcharges } from '../../src/solver/bounds/tune-surcharges.js';
import { Chains } from '../../src/solver/chains/chains.js';
import { WorkCounter } from '../../src/solver/meter.js';
import { Tables } from '../../src/solver/tables/tables.js';
import { inProcess } from './in-process.js';

/** The parts that bound and prove a problem. Each way to tune returns the best bound it reported. */
export function bounding(problem) {
  const { instance, planOf } = inProcess(problem);
  const tables = new Tables(instance);
  const work = new WorkCounter();
  const tree = new TreeBound(instance, tables.pairBounds, work);
  const chains = new Chains(instance, tables.subBags, work);
  const clashes = new Clashes(tables.pairBounds, chains);
  const bestOf = (tune) => {
    const bounds = [];
    tune((kept) => bounds.push(instance.fullCost - Math.floor(kept / SCALE)));
    return Math.max(...bounds);
  };
  return {
    ...{ instance, planOf, tables, work, tree, chains, clashes },
    tunePrices: () => bestOf((report) => tunePrices(tables, tree, work, report)),
    tuneSurcharges: () => bestOf((report) => tuneSurcharges(instance, tree, clashes, work, report)),
  };
}
