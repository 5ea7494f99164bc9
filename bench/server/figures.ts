import { setTimeout as sleep } from 'node:timers/promises';

/** Takes a sample again and again, until `work` has settled. */
export async function sampleDuring(
  work: Promise<unknown>,
  sample: () => Promise<number>,
  pauseMs = 100,
): Promise<number[]> {
  let isOver = false;
  const end = (): void => {
    isOver = true;
  };
  work.then(end, end);
  const samples: number[] = [];
  do {
    samples.push(await sample());
    await sleep(pauseMs);
  } while (!isOver);
  return samples;
}

export function spread(timesMs: number[]): string {
  const sorted = timesMs.toSorted((one, other) => one - other);
  const at = (share: number): number => Math.round(sorted[Math.ceil(share * sorted.length) - 1]);
  return `median ${at(0.5)} ms, 99% ${at(0.99)} ms, most ${at(1)} ms`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(bytes < 10 * 2 ** 20 ? 1 : 0)} MB`;
}
