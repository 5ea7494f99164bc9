import { simpleBound } from '../../src/solver/bounds/simple-bound.js';
import { compile } from '../../src/solver/instance.js';
import { draftFromPlan, planFromDraft } from '../../src/solver/translate.js';

/** A compiled problem, and a link for running any part of the solver on it in this thread. */
export function inProcess(problem, iterations = Number.POSITIVE_INFINITY) {
  const compiled = compile(problem);
  let best = draftFromPlan(compiled, problem.patterns);
  let bound = simpleBound(compiled.instance);
  let moves = 0;
  const link = {
    shouldStop: () => best.cost <= bound || moves >= iterations,
    budgetUsed: () => moves / iterations,
    movesLeft: () => iterations - moves,
    countMoves: (count) => {
      moves += count;
    },
    best: () => best,
    lowerBound: () => bound,
    publish: (draft) => {
      if (draft.cost < best.cost) best = draft;
    },
    raiseBound: (raised) => {
      bound = Math.max(bound, raised);
    },
  };
  const planOf = (draft = best) => planFromDraft(compiled, draft);
  return { instance: compiled.instance, link, planOf };
}
