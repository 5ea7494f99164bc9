import { MAX_ROLLS } from '../../model/limits.js';
import type { PairBounds } from '../tables/pair-bounds.js';

/**
 * A route that takes the joins with the highest pair bounds first. `neighbours` lists for each bag
 * those of its due group that it may be joined to, best first.
 */
export function greedyRoute(neighbours: Int32Array[], pairBounds: PairBounds): Int32Array {
  const paths = new Paths(neighbours.length);
  for (let least = MAX_ROLLS; least > 0; least--) {
    for (let bag = 0; bag < neighbours.length; bag++) {
      for (const other of neighbours[bag]) {
        if (!paths.isEnd(bag) || pairBounds.between(bag, other) < least) break;
        paths.joinIfEnds(bag, other);
      }
    }
  }
  return paths.inTurn();
}

/** Separate stretches of a route. At first, each bag is one. */
class Paths {
  private readonly joinedTo: number[][];
  /** For the end of a path, its other end. */
  private readonly farEnd: number[];

  constructor(bagCount: number) {
    this.joinedTo = Array.from({ length: bagCount }, () => []);
    this.farEnd = this.joinedTo.map((_, bag) => bag);
  }

  isEnd(bag: number): boolean {
    return this.joinedTo[bag].length < 2;
  }

  joinIfEnds(a: number, b: number): void {
    const { joinedTo, farEnd } = this;
    if (!this.isEnd(a) || !this.isEnd(b) || farEnd[a] === b) return;
    joinedTo[a].push(b);
    joinedTo[b].push(a);
    const [first, last] = [farEnd[a], farEnd[b]];
    farEnd[first] = last;
    farEnd[last] = first;
  }

  /** Bags are numbered by due group, so going by the paths' first bags keeps the groups in order. */
  inTurn(): Int32Array {
    const route = new Set<number>();
    for (let first = 0; first < this.joinedTo.length; first++) {
      let bag = this.isEnd(first) ? first : undefined;
      while (bag !== undefined) {
        route.add(bag);
        bag = this.joinedTo[bag].find((next) => !route.has(next));
      }
    }
    return Int32Array.from(route);
  }
}
