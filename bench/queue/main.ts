// npm run bench:queue -- [PART...] [--scale 0.1]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { busyWorker } from './busy-worker.js';
import { eventDelay } from './event-delay.js';
import { scaling } from './scaling.js';
import { tinyJobs } from './tiny-jobs.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: 'string', default: '1' } },
});
const scaled = (full: number): number => Math.ceil(full * Number(values.scale));

const PARTS: Record<string, { title: string; measure(): Promise<object[]> }> = {
  tiny: {
    title: `${scaled(10_000)} jobs of three patterns, on one worker`,
    measure: async () => [
      ...(await tinyJobs(scaled(10_000), 1)),
      ...(await tinyJobs(scaled(10_000), 8)),
    ],
  },
  delay: {
    title: 'From a better plan of 100 patterns to its subscriber',
    measure: () => eventDelay(scaled(200)),
  },
  scaling: {
    title: `20 jobs of 100 patterns and ${scaled(2_000_000)} iterations`,
    measure: () => scaling(scaled(2_000_000)),
  },
  load: {
    title: `One worker on a job of 100 patterns, with a deadline in ${scaled(20)} s`,
    measure: () => busyWorker(scaled(20)),
  },
};

const names = positionals.length > 0 ? positionals : Object.keys(PARTS);
if (!(scaled(1) > 0) || names.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(`Name any of ${Object.keys(PARTS).join(', ')}, and give --scale a number above 0.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of names) {
  console.log(`\n${name}: ${PARTS[name].title}`);
  console.table(await PARTS[name].measure());
}
