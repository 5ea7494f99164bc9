import type { Instance } from '../instance.js';
import type { WorkCounter } from '../meter.js';

/** Counts the rolls that one bag has in common with each other bag, through an index by width. */
export class CommonWidths {
  /** The bag of each roll, sorted by kind and then by bag. */
  private readonly holders: Int32Array;
  /** Where each kind starts among the holders. */
  private readonly firstHolder: Int32Array;
  private readonly counts: Uint8Array;

  constructor(
    private readonly instance: Instance,
    private readonly work: WorkCounter,
  ) {
    const { bags, widths } = instance;
    const firstHolder = new Int32Array(widths.length + 1);
    for (const bag of bags) for (const kind of bag) firstHolder[kind]++;
    for (let kind = 1; kind <= widths.length; kind++) firstHolder[kind] += firstHolder[kind - 1];
    this.holders = new Int32Array(firstHolder[widths.length]);
    bags.forEach((kinds, bag) => {
      for (const kind of kinds) this.holders[--firstHolder[kind]] = bag;
    });
    this.firstHolder = firstHolder;
    this.counts = new Uint8Array(bags.length);
  }

  /** The count for each bag. It holds until the next call. */
  with(bag: number): Uint8Array {
    const { holders, firstHolder, counts } = this;
    const kinds = this.instance.bags[bag];
    counts.fill(0);
    for (let roll = 0, copies = 1; roll < kinds.length; roll += copies) {
      const kind = kinds[roll];
      copies = kinds.lastIndexOf(kind) - roll + 1;
      const first = firstHolder[kind];
      const end = firstHolder[kind + 1];
      for (let index = first; index < end; index++) {
        const isSpare = index - copies >= first && holders[index - copies] === holders[index];
        if (!isSpare) counts[holders[index]]++;
      }
      this.work.add(2 * (end - first));
    }
    this.work.add(1000 + 10 * counts.length);
    return counts;
  }
}
