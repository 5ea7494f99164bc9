import { type Plan, withRollOrder } from '../model/plan.js';
import type { Pattern } from '../model/problem.js';
import { type BagCut, bagCutsOf, type Draft, draftOf } from './draft.js';
import type { Compiled } from './instance.js';

/** The pinned patterns, then each bag's patterns back to back with the same cut. */
export function planFromDraft(compiled: Compiled, draft: Draft): Plan {
  const free = bagCutsOf(compiled.instance, draft).flatMap(({ bag, widths }) =>
    compiled.members[bag].map((pattern) => cutAs(pattern, widths, compiled)),
  );
  return [...compiled.pinned, ...free];
}

/**
 * Takes each bag where the plan first runs it, and sorts by due group. If the plan kept the rules,
 * the draft costs no more: leaving out a repeat never adds a knife change.
 */
export function draftFromPlan(compiled: Compiled, plan: Plan): Draft {
  const { instance, members } = compiled;
  const bagOfId = new Map(
    members.flatMap((patterns, bag) => patterns.map(({ id }) => [id, bag] as const)),
  );
  const firstCuts = new Map<number, BagCut>();
  for (const pattern of plan) {
    const bag = bagOfId.get(pattern.id);
    if (bag === undefined || firstCuts.has(bag)) continue;
    firstCuts.set(bag, { bag, widths: solverWidths(pattern, compiled) });
  }
  const steps = [...firstCuts.values()];
  steps.sort((a, b) => instance.groups[a.bag] - instance.groups[b.bag]);
  return draftOf(instance, steps);
}

function cutAs(pattern: Pattern, cut: readonly number[], compiled: Compiled): Pattern {
  const unplaced = solverWidths(pattern, compiled);
  const rolls = cut.map((width) => {
    const roll = unplaced.indexOf(width);
    unplaced[roll] = Number.NaN;
    return roll;
  });
  return withRollOrder(pattern, rolls);
}

function solverWidths({ widths }: Pattern, { instance, kindOf }: Compiled): number[] {
  return widths.map((width) => instance.widths[kindOf(width)]);
}
