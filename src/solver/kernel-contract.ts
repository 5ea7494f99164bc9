/** What the kernel imports. `kernel/host.ts` declares the same. */
export interface Host {
  bagCount(): number;
  kindCount(): number;
  startKnifeCount(): number;
  fullCost(): number;
  rollsIn(bag: number): number;
  groupOf(bag: number): number;
  kindAt(bag: number, roll: number): number;
  widthOf(kind: number): number;
  startKnife(index: number): number;
  shouldStop(): boolean;
}

/** A variable of the kernel. For an array, the value is its address in the kernel's memory. */
export interface Variable {
  readonly value: number;
}

/** What `kernel/index.ts` exports. */
export interface KernelExports {
  /** A new buffer takes the place of the old whenever a call makes the memory grow. */
  readonly memory: { readonly buffer: ArrayBuffer };
  workDone(): number;

  pairBound(a: number, b: number): number;
  twoBestJoins(bag: number): number;

  readonly meetsInFrom: Variable;
  readonly meetsInTo: Variable;
  readonly chainLinks: Variable;
  readonly chainCut: Variable;
  listMeets(from: number, to: number): number;
  guardsOf(bag: number): number;
  cutAlongChain(bag: number, linkCount: number, nextRolls: number): void;

  readonly bestRoute: Variable;
  readonly bestKnives: Variable;
  readonly bestCost: Variable;
  setSeed(seed: number, stream: number): void;
  restartFromBest(): void;
  tryGreedyPlan(): void;
  anneal(temperature: number, maxWork: number, maxMoves: number): number;
}

/** Starts a kernel on the instance that the host describes. It may end the one started before. */
export type LoadKernel = (host: Host) => KernelExports;
