import type { Instance } from '../instance.js';

/** The running order. Slot 0 holds the start, and the slot after the last bag holds the end. */
export class Route {
  readonly bagCount: number;
  readonly bagAt: Int32Array;
  readonly slotOf: Int32Array;
  /** For each slot, the first and the last slot of its due group. Bags move only in between. */
  readonly groupFirst: Int32Array;
  readonly groupLast: Int32Array;

  constructor({ groups }: Instance) {
    this.bagCount = groups.length;
    this.bagAt = new Int32Array(groups.length + 2);
    this.slotOf = new Int32Array(groups.length + 2);
    this.groupFirst = this.bagAt.map((_, slot) => slot);
    this.groupLast = this.groupFirst.slice();
    for (let slot = 2; slot <= groups.length; slot++) {
      if (groups[slot - 1] === groups[slot - 2]) this.groupFirst[slot] = this.groupFirst[slot - 1];
    }
    for (let slot = groups.length - 1; slot >= 1; slot--) {
      if (groups[slot - 1] === groups[slot]) this.groupLast[slot] = this.groupLast[slot + 1];
    }
  }

  load(bags: Int32Array): void {
    this.place(this.bagCount, 0);
    for (let index = 0; index < bags.length; index++) this.place(bags[index], index + 1);
    this.place(this.bagCount + 1, this.bagCount + 1);
  }

  place(bag: number, slot: number): void {
    this.bagAt[slot] = bag;
    this.slotOf[bag] = slot;
  }
}
