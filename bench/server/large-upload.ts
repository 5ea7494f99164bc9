import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_PATTERNS } from '../../src/model/limits.js';
import { megabytes, sampleDuring, spread } from './figures.js';
import { labelledProblem } from './problem.js';
import type { Subject } from './subject.js';

const UPLOADS = 3;
const PAUSE_MS = 10;
/** Keeps the worker out of the measurement. */
const LATER = '?startAt=8h';

/** Times a small submission, which needs the main thread, a task thread and Redis. */
export async function largeUpload(subject: Subject): Promise<string[]> {
  const file = Buffer.from(JSON.stringify(labelledProblem(MAX_PATTERNS, 1200)));
  const small = labelledProblem(3, 8);
  const submitSmall = (): Promise<number> => timed(() => subject.submit(small, LATER));
  await submitSmall();
  const alone = await sampleDuring(sleep(2000), submitSmall, PAUSE_MS);

  const uploading = timed(async () => {
    for (let count = 0; count < UPLOADS; count++) await subject.submit(file, LATER);
  });
  const meanwhile = await sampleDuring(uploading, submitSmall, PAUSE_MS);

  return [
    `${UPLOADS} uploads of ${megabytes(file.length)}, one after another`,
    `each took: ${Math.round((await uploading) / UPLOADS)} ms`,
    `a small submission alone: ${spread(alone)}`,
    `a small submission meanwhile: ${spread(meanwhile)}`,
  ];
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
