/**
 * A sub-bag in one 32-bit integer: a bit field for each distinct width holds how many of it are
 * taken, with a spare "guard" bit above each field.
 */
export type Packed = number;

/** Subtracting borrows a field's guard bit exactly when `inner` takes more than `outer` has. */
export function isInside(inner: Packed, outer: Packed, guards: number): boolean {
  return (((outer | guards) - inner) & guards) === guards;
}

const MAX_FIELDS = 16;

/** Which bits of a `Packed` count which width of one bag. */
export class Packing {
  readonly widths = new Float64Array(MAX_FIELDS);
  readonly counts = new Int32Array(MAX_FIELDS);
  readonly shifts = new Int32Array(MAX_FIELDS);
  fields = 0;
  guards = 0;
  whole: Packed = 0;
  subBagCount = 1;

  /** Lays out the first `length` of these ascending widths. False if they need over 32 bits. */
  layOut(widths: ArrayLike<number>, length: number = widths.length): boolean {
    this.fields = this.guards = this.whole = 0;
    this.subBagCount = 1;
    let shift = 0;
    for (let first = 0, end = 0; first < length; first = end) {
      while (end < length && widths[end] === widths[first]) end++;
      const count = end - first;
      const guardShift = shift + 32 - Math.clz32(count);
      if (guardShift > 31) return false;
      this.widths[this.fields] = widths[first];
      this.counts[this.fields] = count;
      this.shifts[this.fields++] = shift;
      this.guards |= 1 << guardShift;
      this.whole |= count << shift;
      this.subBagCount *= count + 1;
      shift = guardShift + 1;
    }
    return true;
  }

  /** Lists every sub-bag with its sum, the empty one first. */
  enumerate(subBags: Int32Array, sums: Float64Array): void {
    subBags[0] = sums[0] = 0;
    let listed = 1;
    for (let field = 0; field < this.fields; field++) {
      const oneMore = 1 << this.shifts[field];
      const width = this.widths[field];
      const stride = listed;
      for (const end = stride * (this.counts[field] + 1); listed < end; listed++) {
        subBags[listed] = subBags[listed - stride] + oneMore;
        sums[listed] = sums[listed - stride] + width;
      }
    }
  }

  /** Writes a sub-bag's widths into `target` from `start` on, and returns where they end. */
  unpack(subBag: Packed, target: Float64Array | number[], start: number): number {
    let end = start;
    for (let field = 0; field < this.fields; field++) {
      const mask = -1 >>> Math.clz32(this.counts[field]);
      for (let count = (subBag >> this.shifts[field]) & mask; count > 0; count--) {
        target[end++] = this.widths[field];
      }
    }
    return end;
  }
}
