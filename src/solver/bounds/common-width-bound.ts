import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';
import { CommonWidths } from '../tables/common-widths.js';
import { leftoverCeiling } from '../tables/leftover-ceiling.js';

/**
 * A rough bound for a problem so large that its pair bounds take a while. It supposes that each bag
 * has the two best joins that its common widths allow, and counts each join half for either bag.
 */
export function commonWidthBound(instance: Instance, work: WorkCounter): number {
  const { bags, startKnives, fullCost } = instance;
  const commonWidths = new CommonWidths(instance, work);
  let twiceKept = 0;
  bags.forEach((own, bag) => {
    const common = commonWidths.with(bag);
    let best = 0;
    let second = 0;
    for (let other = 0; other < bags.length; other++) {
      if (other === bag) continue;
      const shared = common[other];
      const kept = shared + leftoverCeiling(own.length - shared, bags[other].length - shared);
      second = Math.max(second, Math.min(best, kept));
      best = Math.max(best, kept);
    }
    twiceKept += best + second;
  });
  return fullCost - startKnives.length - Math.floor(twiceKept / 2);
}
