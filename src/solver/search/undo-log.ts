import type { Knives } from '../draft.js';

/** The old values of whatever a move has changed. Its stacks grow once, and are then reused. */
export class UndoLog {
  private readonly links: number[] = [];
  private readonly bags: number[] = [];
  private readonly knives: number[] = [0.5];
  private linkCount = 0;
  private bagCount = 0;
  private knifeCount = 0;

  constructor(
    private readonly linkedTo: Int32Array,
    private readonly keptAt: Int32Array,
    private readonly cuts: readonly Knives[],
  ) {}

  saveLink(link: number): void {
    this.links[this.linkCount++] = this.linkedTo[link];
    this.links[this.linkCount++] = this.keptAt[link];
    this.links[this.linkCount++] = link;
  }

  saveCut(bag: number): void {
    const cut = this.cuts[bag];
    for (let knife = 1; knife < cut.length; knife++) this.knives[this.knifeCount++] = cut[knife];
    this.bags[this.bagCount++] = bag;
  }

  rollBack(): void {
    while (this.linkCount > 0) {
      const link = this.links[--this.linkCount];
      this.keptAt[link] = this.links[--this.linkCount];
      this.linkedTo[link] = this.links[--this.linkCount];
    }
    while (this.bagCount > 0) {
      const cut = this.cuts[this.bags[--this.bagCount]];
      for (let knife = cut.length - 1; knife > 0; knife--)
        cut[knife] = this.knives[--this.knifeCount];
    }
  }

  clear(): void {
    this.linkCount = this.bagCount = this.knifeCount = 0;
  }
}
