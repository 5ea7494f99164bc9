import { expect, it } from 'vitest';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { compile } from '../../../src/solver/instance.js';
import { Random } from '../../../src/solver/random.js';
import { greedyRoute } from '../../../src/solver/search/greedy-route.js';
import { Neighbours } from '../../../src/solver/tables/neighbours.js';
import { Tables } from '../../../src/solver/tables/tables.js';

function routeOf(patterns) {
  const { instance } = compile(parseProblem({ patterns }));
  const { pairBounds, work } = new Tables(instance);
  const neighbours = new Neighbours(instance, pairBounds, new Random(1), work);
  const lists = instance.bags.map((_, bag) => neighbours.of(bag));
  return [...greedyRoute(lists, pairBounds)];
}

it('takes the best joins, and closes no ring', () => {
  const patterns = [
    [1, 10, 100],
    [1, 2000, 30000],
    [1, 10, 2000],
  ];
  expect(routeOf(patterns)).toEqual([0, 2, 1]);
});

it('keeps the due groups in order, and leaves out no bag that suits none', () => {
  const patterns = [
    { widths: [1, 10], due: 1 },
    { widths: [700], due: 1 },
    { widths: [1, 50], due: 1 },
    { widths: [1, 10], due: 2 },
  ];
  expect(routeOf(patterns)).toEqual([0, 2, 1, 3]);
});
