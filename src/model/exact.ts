const SCALE = 1_000_000;

/** A length in whole millionths of the problem's unit. These add and compare without error. */
export type Exact = number;

export function toExact(length: number): Exact {
  return Math.round(length * SCALE);
}

export function fromExact(exact: Exact): number {
  return exact / SCALE;
}

/** Drops whatever lies past six decimals, such as a spreadsheet's float noise. */
export function roundLength(length: number): number {
  return fromExact(toExact(length));
}
