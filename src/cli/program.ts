import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addCheckCommand } from './check.js';
import { addExamples } from './examples.js';
import { addQueueCommands } from './queue/index.js';
import { addServeCommand } from './serve.js';
import { addSolveCommand } from './solve.js';
import { printableLines } from './terminal.js';

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('knifeplan/package.json');
  const program = new Command('knifeplan')
    .description('Orders cutting patterns, and the rolls in each, for the fewest knife changes.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) })
    .showHelpAfterError('Add --help to see the usage, with examples.');
  addSolveCommand(program);
  addCheckCommand(program);
  addQueueCommands(program);
  addServeCommand(program);
  return addExamples(program, {
    'solve patterns.csv': 'Plan a file here and now; needs no Redis',
    'solve patterns.xlsx --output sheet.html': 'Make a sheet to print for the winder',
    worker: 'Take jobs from the queue',
    'submit tuesday.json --wait': 'Queue a job and follow it to its end',
    'submit runs/ --batch night --finish-by 06:00': 'Plan a folder overnight',
    'serve --workers 2 --data plans/': 'The page and the HTTP API, with all that they need',
  });
}
