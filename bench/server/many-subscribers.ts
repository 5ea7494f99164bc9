import { megabytes, sampleDuring, spread } from './figures.js';
import { labelledProblem } from './problem.js';
import type { Load, Subject } from './subject.js';
import { countCompleted, readToEnd, subscribe } from './subscriber.js';

const PATTERNS = 80;
/** Time for everyone to subscribe, so that no event is old when it is first asked for. */
const START_AT = '5s';

export async function manySubscribers(subject: Subject, load: Load): Promise<string[]> {
  const options = { timeMs: load.timeMs, threads: 1, startAt: START_AT };
  const id = await subject.submit({ problem: labelledProblem(PATTERNS, 8), options });
  const memoryBefore = await subject.memoryBytes();

  const reading = Promise.all(
    Array.from({ length: load.subscribers }, () => subscribe(subject.url, id).then(readToEnd)),
  );
  const [memory, connections] = await Promise.all([
    sampleDuring(reading, subject.memoryBytes),
    sampleDuring(reading, subject.redisConnections),
  ]);
  const all = await reading;
  const delays = all.flatMap(({ delaysMs }) => delaysMs);

  return [
    `${load.subscribers} subscribers to one search of ${PATTERNS} patterns`,
    `got the final plan: ${countCompleted(all)}`,
    `delay of ${delays.length} events: ${spread(delays)}`,
    `most Redis connections, the worker's included: ${Math.max(...connections)}`,
    `server memory: ${megabytes(memoryBefore)} before, ${megabytes(Math.max(...memory))} at most`,
  ];
}
