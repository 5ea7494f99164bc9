import { widthsOfCut } from '../draft.js';
import { type Instance, widthsOf } from '../instance.js';
import type { WorkingPlan } from './working-plan.js';

/** The checking mode: works the whole plan out again, the slow way, and throws if it differs. */
export function audit(instance: Instance, plan: WorkingPlan, after: string): void {
  const { bagAt, slotOf, bagCount } = plan.route;
  const expect = (holds: boolean, what: string): void => {
    if (!holds) throw new Error(`After ${after}, ${what}.`);
  };
  let cost = instance.fullCost;
  for (let slot = 1; slot <= bagCount; slot++) {
    const [before, bag] = [bagAt[slot - 1], bagAt[slot]];
    const rolls = widthsOfCut(plan.cuts[bag]).sort((a, b) => a - b);
    const kept = plan.cuts[bag].filter((knife) => knife > 0 && plan.cuts[before].includes(knife));
    expect(slotOf[bag] === slot, `bag ${bag} is not in its slot`);
    expect(instance.groups[bag] === instance.groups[slot - 1], `bag ${bag} is out of due order`);
    expect(`${rolls}` === `${widthsOf(instance, bag)}`, `bag ${bag} cuts other rolls than its own`);
    expect(plan.beyond(bag, before) === bagAt[slot + 1], `bag ${bag} has the wrong neighbours`);
    expect(plan.keptBetween(bag, before) === kept.length, `the join to bag ${bag} is miscounted`);
    cost -= kept.length;
  }
  expect(plan.cost === cost, `the plan costs ${cost}, not ${plan.cost}`);
}
