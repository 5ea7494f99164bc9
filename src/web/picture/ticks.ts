const MOST_INTERVALS = 5;
const ROUND_COUNTS = [0, 1, 2, 3, 4, 5].flatMap((power) => [1, 2, 5].map((n) => n * 10 ** power));
const ROUND_TIMES_MS = [
  ...ROUND_COUNTS.filter((ms) => ms <= 10_000),
  ...[0.25, 0.5, 1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  ...[1, 2, 3, 6, 12, 24, 120, 720, 2400].map((hours) => hours * 3_600_000),
];

/** At least two round numbers, from `low` or below to `high` or above. */
export function costTicks(low: number, high: number): number[] {
  const interval = intervalFor(high - low, ROUND_COUNTS);
  const first = Math.floor(low / interval);
  return multiples(interval, first, Math.max(first + 1, Math.ceil(high / interval)));
}

export function timeTicks(endMs: number): number[] {
  const interval = intervalFor(endMs, ROUND_TIMES_MS);
  return multiples(interval, 0, Math.floor(endMs / interval));
}

function intervalFor(span: number, intervals: number[]): number {
  return intervals.find((interval) => interval * MOST_INTERVALS >= span) ?? span;
}

function multiples(interval: number, first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => (first + index) * interval);
}
