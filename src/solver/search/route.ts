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
    this.bagAt[0] = this.bagCount;
    this.bagAt.set(bags, 1);
    this.bagAt[this.bagCount + 1] = this.bagCount + 1;
    this.bagAt.forEach((bag, slot) => {
      this.slotOf[bag] = slot;
    });
  }

  /** Whether the bags from one slot to a later one may be reordered at will. */
  isFree(first: number, last: number): boolean {
    return first >= 1 && last <= this.bagCount && last <= this.groupLast[first];
  }

  /** Reverses the stretch between two slots, both included, given in either order. */
  reverse(from: number, to: number): void {
    const { bagAt, slotOf } = this;
    for (let low = Math.min(from, to), high = Math.max(from, to); low < high; low++, high--) {
      const bag = bagAt[low];
      bagAt[low] = bagAt[high];
      bagAt[high] = bag;
      slotOf[bagAt[low]] = low;
      slotOf[bag] = high;
    }
  }
}
