import type { Command } from 'commander';
import { addExamples } from '../examples.js';
import type { OutputFlags } from '../flags/output.js';
import { addReportOutputFlags, openReportOutput } from '../flags/report-output.js';
import { addRedisFlags, type RedisFlags, withClient } from './redis-flags.js';

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('Print a row for each job of a batch, and totals; exit 1 if a job failed.')
    .argument('<batch>', "the batch's name")
    .action(report);
  addRedisFlags(addReportOutputFlags(command));
  addExamples(command, {
    'report night': 'See what each run saves',
    'report night --output night.xlsx': 'The same, as a workbook',
    'report night --output plans/ --format html': 'Write a sheet for the winder for every plan',
  });
}

async function report(batch: string, flags: OutputFlags & RedisFlags): Promise<void> {
  await withClient(flags, async (client) => {
    const batchReport = await client.report(batch);
    const output = await openReportOutput(flags);
    await output.writeReport(batchReport, (id) => client.result(id));
    if (batchReport.totals.failed > 0) process.exitCode = 1;
  });
}
