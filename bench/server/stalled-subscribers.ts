import { megabytes, sampleDuring } from './figures.js';
import { labelledProblem } from './problem.js';
import type { Load, Subject } from './subject.js';
import { countCompleted, type Received, readToEnd, subscribe } from './subscriber.js';

const PATTERNS = 1000;
const STALLED = 100;

/**
 * The same search twice, the second time with subscribers that read nothing until it has ended.
 * What they are sent after that is all that the server and the system's sockets had held for them.
 */
export async function stalledSubscribers(subject: Subject, { timeMs }: Load): Promise<string[]> {
  const job = { problem: labelledProblem(PATTERNS, 120), options: { timeMs, threads: 1 } };

  async function search(stalls: number): Promise<[number, Received, Received[]]> {
    const id = await subject.submit(job);
    const stalled = await Promise.all(
      Array.from({ length: stalls }, () => subscribe(subject.url, id)),
    );
    const reading = subscribe(subject.url, id).then(readToEnd);
    const memory = Math.max(...(await sampleDuring(reading, subject.memoryBytes)));
    return [memory, await reading, await Promise.all(stalled.map(readToEnd))];
  }

  const [memoryWithout] = await search(0);
  const [memoryWith, reader, stalled] = await search(STALLED);
  const mostSent = Math.max(...stalled.map(({ bytes }) => bytes));

  return [
    `${STALLED} stalled subscribers to one search of ${PATTERNS} patterns`,
    `sent to one that kept up: ${megabytes(reader.bytes)}`,
    `sent to a stalled one, at most: ${megabytes(mostSent)}`,
    `got the final plan once they read again: ${countCompleted(stalled)}`,
    `most server memory: ${megabytes(memoryWithout)} without them, ${megabytes(memoryWith)} with`,
  ];
}
