import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { raiseToTreeBound } from '../../../src/solver/bounds/raise-to-tree-bound.js';
import { simpleBound } from '../../../src/solver/bounds/simple-bound.js';
import { SCALE, TreeBound } from '../../../src/solver/bounds/tree-bound.js';
import { Meter } from '../../../src/solver/meter.js';
import { Tables } from '../../../src/solver/tables/tables.js';
import { inProcess } from '../../support/in-process.js';
import { optimumOf } from '../../support/oracle.js';
import { mixedProblems } from '../../support/problems.js';

function setUp(problem) {
  const { instance, link } = inProcess(problem);
  const tables = new Tables(instance);
  const meter = new Meter(() => true);
  return { instance, link, tables, meter, tree: new TreeBound(instance, tables.pairBounds, meter) };
}

/** The largest sum of pair bounds along any route from `first` through the rest. */
function bestRoute({ instance, tables }, first, rest) {
  const next = rest.filter((bag) => instance.groups[bag] === instance.groups[rest[0]]);
  const onward = (bag) =>
    tables.pairBounds.between(first, bag) +
    bestRoute({ instance, tables }, bag, rest.toSpliced(rest.indexOf(bag), 1));
  return Math.max(0, ...next.map(onward));
}

describe('lower bounds', () => {
  it('never pass the optimum', () => {
    fc.assert(
      fc.property(mixedProblems(6, 4), (problem) => {
        const { instance, link, tables, meter, tree } = setUp(problem);
        if (instance.bags.length > 0) raiseToTreeBound(tables, tree, link, meter);
        const optimum = optimumOf(problem);
        expect(simpleBound(instance)).toBeLessThanOrEqual(optimum);
        expect(link.lowerBound()).toBeLessThanOrEqual(optimum);
      }),
    );
  });

  it('hold from a tree whatever its prices, and whichever bag comes first', () => {
    const prices = fc.array(fc.integer({ min: -3 * SCALE, max: 3 * SCALE }), { minLength: 7 });
    fc.assert(
      fc.property(mixedProblems(7, 5), prices, (problem, drawn) => {
        const parts = setUp(problem);
        const { instance, tree } = parts;
        fc.pre(instance.bags.length > 0);
        const bags = [...instance.bags.keys()];
        tree.prices.set(drawn.slice(0, bags.length));
        for (const first of bags.filter((bag) => instance.groups[bag] === 0)) {
          const most = bestRoute(parts, first, bags.toSpliced(first, 1));
          expect(tree.entry(0, first) + tree.through(bags)).toBeGreaterThanOrEqual(most * SCALE);
        }
      }),
    );
  });

  it('see through a star, where one pattern suits all the others but can meet only two', () => {
    const spokes = [101, 203, 307, 409].map((width) => [width, 10 * width + 3]);
    const { link, tables, meter, tree } = setUp(
      parseProblem({ patterns: [[101, 203, 307, 409], ...spokes] }),
    );
    raiseToTreeBound(tables, tree, link, meter);
    expect(link.lowerBound()).toBe(12 - 2);
  });
});
