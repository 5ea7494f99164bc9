import { type Command, Option } from 'commander';
import { formatDuration } from '../../formats/duration.js';
import type { BatchInfo, JobInfo } from '../../model/job.js';
import { JOB_STATES } from '../../model/job-states.js';
import type { ListOptions } from '../../queue/client/listing.js';
import { DEFAULT_PAGE_SIZE } from '../../queue/limits.js';
import { addExamples } from '../examples.js';
import { wholeNumber } from '../flags/values.js';
import { tell } from '../terminal.js';
import { addTableOrJson, type TableOrJson } from './flags.js';
import { type Column, printListing } from './listing.js';
import { localTime } from './local-time.js';
import { addRedisFlags, type RedisFlags, withClient } from './redis-flags.js';

interface ListFlags extends RedisFlags, TableOrJson, ListOptions {
  batches?: boolean;
}

const JOB_COLUMNS: Column<JobInfo>[] = [
  { title: 'Id', cell: (job) => job.id },
  { title: 'Name', cell: (job) => job.name },
  { title: 'Batch', cell: (job) => job.batch },
  { title: 'State', cell: (job) => (job.late ? `${job.state}, late` : job.state) },
  { title: 'As listed', align: 'right', cell: (job) => job.asListed },
  { title: 'Best', align: 'right', cell: (job) => job.knifeChanges },
  { title: 'Time', align: 'right', cell: (job) => job.startedAt && formatDuration(job.elapsedMs) },
  { title: 'Submitted', cell: (job) => localTime(job.submittedAt) },
];

const BATCH_COLUMNS: Column<BatchInfo>[] = [
  { title: 'Batch', cell: (batch) => batch.name },
  { title: 'Jobs', align: 'right', cell: (batch) => batch.jobs },
  { title: 'Waiting', align: 'right', cell: ({ counts }) => counts.delayed + counts.waiting },
  { title: 'Running', align: 'right', cell: ({ counts }) => counts.running },
  { title: 'Completed', align: 'right', cell: ({ counts }) => counts.completed },
  { title: 'Cancelled', align: 'right', cell: ({ counts }) => counts.cancelled },
  { title: 'Failed', align: 'right', cell: ({ counts }) => counts.failed },
  { title: 'Submitted', cell: (batch) => localTime(batch.submittedAt) },
  { title: 'Finish by', cell: (batch) => batch.finishBy && localTime(batch.finishBy) },
];

export function addListCommand(program: Command): void {
  const command = program
    .command('list')
    .description('List jobs or batches, the newest first.')
    .addOption(new Option('--state <state>', 'only these jobs').choices(JOB_STATES))
    .option('--batch <name>', 'only the jobs of this batch')
    .addOption(new Option('--batches', 'list batches, not jobs').conflicts(['state', 'batch']))
    .option('--limit <n>', `how many to list (default: ${DEFAULT_PAGE_SIZE})`, wholeNumber(1))
    .option('--before <n>', 'the next page; the page before gives this number', wholeNumber(1))
    .action(list);
  addRedisFlags(addTableOrJson(command));
  addExamples(command, {
    'list --batch night --state failed': 'See what failed in the night',
    'list --batches': 'See how far each batch is',
  });
}

async function list(flags: ListFlags): Promise<void> {
  const { state, batch, before, limit = DEFAULT_PAGE_SIZE } = flags;
  const printPage = async <Item extends { number: number }>(
    items: Item[],
    columns: Column<Item>[],
    ifEmpty: string,
  ): Promise<void> => {
    await printListing(items.slice(0, limit), flags, columns, ifEmpty);
    if (items.length > limit) tell(`There are more: add --before ${items[limit - 1].number}.`);
  };
  // One more than is shown tells whether there is another page.
  const page = { before, limit: Math.min(limit + 1, Number.MAX_SAFE_INTEGER) };
  await withClient(flags, async (client) =>
    flags.batches
      ? printPage(await client.batches(page), BATCH_COLUMNS, 'No batches.')
      : printPage(await client.list({ ...page, state, batch }), JOB_COLUMNS, 'No jobs.'),
  );
}
