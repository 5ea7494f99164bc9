import { MAX_ROLLS } from '../../model/limits.js';
import type { Chain, Chains } from '../chains/chains.js';
import { type Draft, draftOf, type Knives, widthsOfCut } from '../draft.js';
import { abandon, WorkCounter } from '../meter.js';
import { Random } from '../random.js';
import { CutFinder } from '../search/cut-finder.js';
import type { Tables } from '../tables/tables.js';

const NO_BEAM = 2 * MAX_ROLLS;

/**
 * A plan that keeps as many knives as this route of chains promises. From the last bag back, each
 * is cut against the one after it and its own chain; a link that it gives up, it has won back.
 */
export function draftAlong(
  { instance, subBags }: Tables,
  chains: Chains,
  route: readonly Chain[],
): Draft {
  const finder = new CutFinder(NO_BEAM, new Random(0), new WorkCounter());
  let after: Knives = Float64Array.of(0);
  const steps = route.toReversed().map((chain) => {
    const bag = chains.bagOf(chain);
    const table = subBags.of(bag) ?? abandon();
    const sumOf = (link: number): number => table.sums[table.subBags.indexOf(link)];
    const rolls = instance.bags[bag].length;
    const cut = new Float64Array(rolls + 1).fill(sumOf(table.packing.whole), 1);
    const promised = Float64Array.of(0, ...chains.linksOf(chain).map(sumOf));
    finder.recut(cut, 0, rolls, table, promised, after);
    after = cut;
    return { bag, widths: widthsOfCut(cut) };
  });
  return draftOf(instance, steps.reverse());
}
