import type { Packing } from './packing.js';

export const NONE = -1;

/** Every sub-bag of one bag, found by its sum. A hash table, since widths may be very fine. */
export class SubBagTable {
  readonly subBags: Int32Array;
  readonly sums: Float64Array;
  /** For each entry, the next one with the same sum. */
  readonly next: Int32Array;
  private readonly slots: Int32Array;
  private slotBits = 1;

  /** With a larger `capacity`, the table can be filled again after the packing changes. */
  constructor(
    readonly packing: Packing,
    capacity: number = packing.subBagCount,
  ) {
    this.subBags = new Int32Array(capacity);
    this.sums = new Float64Array(capacity);
    this.next = new Int32Array(capacity);
    this.slots = new Int32Array(1 << slotBitsFor(capacity));
    this.fill();
  }

  fill(): void {
    const { packing, slots, sums, next } = this;
    packing.enumerate(this.subBags, sums);
    this.slotBits = slotBitsFor(packing.subBagCount);
    slots.fill(NONE, 0, 1 << this.slotBits);
    for (let entry = 1; entry < packing.subBagCount; entry++) {
      const slot = this.slotOf(sums[entry]);
      next[entry] = slots[slot];
      slots[slot] = entry;
    }
  }

  /** The first entry with this sum, or `NONE`. The empty sub-bag is never found. */
  first(sum: number): number {
    return this.slots[this.slotOf(sum)];
  }

  private slotOf(sum: number): number {
    const { slots, sums, slotBits } = this;
    let slot = Math.imul(sum | 0, 0x9e3779b1) >>> (32 - slotBits);
    while (slots[slot] !== NONE && sums[slots[slot]] !== sum) {
      slot = (slot + 1) & ((1 << slotBits) - 1);
    }
    return slot;
  }
}

/** At most half of the slots are taken. */
function slotBitsFor(entries: number): number {
  return 33 - Math.clz32(entries);
}
