import type { MeetList } from './chains/meets.js';
import type { Packed } from './chains/packed.js';
import type { Draft, Knives } from './draft.js';
import type { Instance } from './instance.js';
import type { KernelExports, LoadKernel, Variable } from './kernel-contract.js';

/**
 * One thread's WebAssembly kernel, on one instance: the annealing, and the tables that it shares
 * with the bounds and the proof. This class only carries values in and out.
 */
export class Kernel {
  private readonly exports: KernelExports;
  /** The kernel's best plan, as it was last copied in or out. */
  private draft: Draft | undefined;

  /** `shouldStop` is asked during `tryGreedyPlan`, the one call that can take long. */
  constructor(
    readonly instance: Instance,
    load: LoadKernel,
    shouldStop: () => boolean = () => false,
  ) {
    const { bags, widths, groups, startKnives, fullCost } = instance;
    this.exports = load({
      bagCount: () => bags.length,
      kindCount: () => widths.length,
      startKnifeCount: () => startKnives.length,
      fullCost: () => fullCost,
      rollsIn: (bag) => bags[bag].length,
      groupOf: (bag) => groups[bag],
      kindAt: (bag, roll) => bags[bag][roll],
      widthOf: (kind) => widths[kind],
      startKnife: (index) => startKnives[index],
      shouldStop,
    });
  }

  get workDone(): number {
    return this.exports.workDone();
  }

  /** A number of knives that no cuts of two bags can share more than. */
  pairBound(a: number, b: number): number {
    return this.exports.pairBound(a, b);
  }

  /** The most knives that a bag's common widths allow it to keep at two joins. */
  twoBestJoins(bag: number): number {
    return this.exports.twoBestJoins(bag);
  }

  /** Null if there are too many. */
  meets(from: number, to: number): MeetList | null {
    const { exports } = this;
    const count = exports.listMeets(from, to);
    if (count < 0) return null;
    return {
      inFrom: this.ints(exports.meetsInFrom, count).slice(),
      inTo: this.ints(exports.meetsInTo, count).slice(),
      fromGuards: exports.guardsOf(from),
      toGuards: exports.guardsOf(to),
    };
  }

  /** The best cut of a bag against the sums of a chain of its sub-bags, and against `next`. */
  cutAlong(bag: number, links: readonly Packed[], next: Knives): Knives {
    const { exports } = this;
    this.ints(exports.chainLinks, links.length).set(links);
    this.floats(exports.chainCut, next.length).set(next);
    exports.cutAlongChain(bag, links.length, next.length - 1);
    return this.floats(exports.chainCut, this.instance.bags[bag].length + 1).slice();
  }

  /** Each `stream` of a seed is an unrelated sequence. */
  setSeed(seed: number, stream: number): void {
    this.exports.setSeed(seed, stream);
  }

  /** Makes this the plan under search, and the best one. */
  restartFrom(draft: Draft): void {
    const { exports } = this;
    this.ints(exports.bestRoute, draft.route.length).set(draft.route);
    this.floats(exports.bestKnives, draft.knives.length).set(draft.knives);
    exports.restartFromBest();
    this.draft = draft;
  }

  tryGreedyPlan(): void {
    this.exports.tryGreedyPlan();
  }

  /** Attempts moves until either limit is reached, and returns how many. */
  anneal(temperature: number, maxWork: number, maxMoves: number): number {
    return this.exports.anneal(temperature, maxWork, Math.min(maxMoves, maxWork));
  }

  /** The best plan since `restartFrom`. */
  best(): Draft {
    const { bestCost, bestRoute, bestKnives } = this.exports;
    const known = this.draft as Draft;
    if (bestCost.value === known.cost) return known;
    this.draft = {
      route: this.ints(bestRoute, known.route.length).slice(),
      knives: this.floats(bestKnives, known.knives.length).slice(),
      cost: bestCost.value,
    };
    return this.draft;
  }

  private ints(array: Variable, length: number): Int32Array {
    return new Int32Array(this.exports.memory.buffer, array.value, length);
  }

  private floats(array: Variable, length: number): Float64Array {
    return new Float64Array(this.exports.memory.buffer, array.value, length);
  }
}
