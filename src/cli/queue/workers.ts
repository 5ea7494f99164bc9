import type { Command } from 'commander';
import { formatDuration } from '../../formats/duration.js';
import type { JobInfo, WorkerInfo } from '../../model/job.js';
import { addExamples } from '../examples.js';
import { addTableOrJson, type TableOrJson } from './flags.js';
import { type Column, printListing } from './listing.js';
import { addRedisFlags, type RedisFlags, withClient } from './redis-flags.js';
import { NO_WORKERS } from './standstill.js';

const COLUMNS: Column<WorkerInfo>[] = [
  { title: 'Worker', cell: (worker) => worker.id },
  { title: 'Host', cell: (worker) => worker.host },
  { title: 'Pid', align: 'right', cell: (worker) => worker.pid },
  { title: 'Up', align: 'right', cell: (worker) => timeSince(worker.startedAt) },
  {
    title: 'Busy',
    align: 'right',
    cell: (worker) => `${worker.jobs.length}/${worker.concurrency}`,
  },
  { title: 'Doing', cell: (worker) => worker.jobs.map(describe).join('; ') || 'idle' },
];

export function addWorkersCommand(program: Command): void {
  const command = program
    .command('workers')
    .description('List the workers that are alive, and what each is doing.')
    .action((flags: RedisFlags & TableOrJson) =>
      withClient(flags, async (client) =>
        printListing(await client.workers(), flags, COLUMNS, NO_WORKERS),
      ),
    );
  addRedisFlags(addTableOrJson(command));
  addExamples(command, { workers: 'See who is working, and on what' });
}

function describe({ id, name, knifeChanges, elapsedMs }: JobInfo): string {
  const best = knifeChanges === null ? 'no plan yet' : `best ${knifeChanges}`;
  return `${name === id ? id : `${id} ${name}`}, ${best} after ${formatDuration(elapsedMs)}`;
}

function timeSince(time: string): string {
  return formatDuration(Math.max(0, Date.now() - Date.parse(time)));
}
