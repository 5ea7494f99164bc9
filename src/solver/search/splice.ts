import type { Route } from './route.js';

const MAX_ENDS = 8;

/**
 * A change to the route, as a ring of ends. Ends 0 and 1 are the slots on the two sides of a join
 * that is given up, and so are 2 and 3, and so on. Then 1 is joined to 2, 3 to 4, and the last to 0.
 */
export class Splice {
  length = 0;
  private readonly slots = new Int32Array(MAX_ENDS);
  /** The ends from the front of the route to its back, and each end's place in that order. */
  private readonly inOrder = new Int32Array(MAX_ENDS);
  private readonly places = new Int32Array(MAX_ENDS);
  private readonly reordered: Int32Array;

  constructor(private readonly route: Route) {
    this.reordered = new Int32Array(route.bagAt.length);
  }

  /** Starts a new ring by giving up the join between two adjacent slots. */
  begin(slot: number, adjacent: number): void {
    this.slots[0] = slot;
    this.slots[1] = adjacent;
    this.length = 2;
  }

  /** Joins the last end to `slot`, which gives up `adjacent`. False if either is no change. */
  extend(slot: number, adjacent: number): boolean {
    const { slots, length } = this;
    if (Math.min(slot, adjacent) < 0 || Math.max(slot, adjacent) > this.route.bagCount + 1) {
      return false;
    }
    if (Math.abs(slot - slots[length - 1]) <= 1) return false;
    for (let end = 0; end < length; end += 2) {
      if (slots[end] + slots[end + 1] === slot + adjacent) return false;
    }
    slots[length] = slot;
    slots[length + 1] = adjacent;
    this.length += 2;
    return true;
  }

  bag(end: number): number {
    return this.route.bagAt[this.slots[end]];
  }

  newNeighbour(end: number): number {
    return this.bag(this.partner(end));
  }

  /** Whether the pieces make one route, with the due groups still in order. */
  isSound(): boolean {
    const { slots, inOrder, length } = this;
    const { groupFirst } = this.route;
    this.sortEnds();
    for (let exit = inOrder[0], joins = 1; ; joins++) {
      const entry = this.partner(exit);
      if (groupFirst[slots[entry]] < groupFirst[slots[exit]]) return false;
      if (entry === inOrder[length - 1]) return 2 * joins === length;
      exit = this.farEnd(entry);
      if (groupFirst[slots[exit]] < groupFirst[slots[entry]]) return false;
    }
  }

  /** Only for a splice that was found sound. */
  reorderRoute(): void {
    const { route, slots, inOrder, reordered } = this;
    const first = slots[inOrder[0]] + 1;
    let filled = first;
    for (let entry = this.partner(inOrder[0]); entry !== inOrder[this.length - 1]; ) {
      const exit = this.farEnd(entry);
      const step = slots[exit] < slots[entry] ? -1 : 1;
      for (let slot = slots[entry]; slot !== slots[exit] + step; slot += step) {
        reordered[filled++] = route.bagAt[slot];
      }
      entry = this.partner(exit);
    }
    for (let slot = first; slot < filled; slot++) route.place(reordered[slot], slot);
  }

  /** The end that this one gets joined to. */
  private partner(end: number): number {
    if (end & 1) return end + 1 === this.length ? 0 : end + 1;
    return end === 0 ? this.length - 1 : end - 1;
  }

  /** The other end of the same piece of the route. */
  private farEnd(end: number): number {
    const place = this.places[end];
    return this.inOrder[place & 1 ? place + 1 : place - 1];
  }

  /** The sum of a join's two slots tells it from the others, and says which comes first. */
  private sortEnds(): void {
    const { slots, inOrder, places, length } = this;
    for (let end = 0; end < length; end++) {
      let place = +(slots[end] > slots[end ^ 1]);
      for (let other = 0; other < length; other += 2) {
        if (slots[other] + slots[other + 1] < slots[end] + slots[end ^ 1]) place += 2;
      }
      places[end] = place;
      inOrder[place] = end;
    }
  }
}
