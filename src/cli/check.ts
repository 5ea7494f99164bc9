import type { Command } from 'commander';
import { counted } from '../model/text.js';
import { addExamples } from './examples.js';
import { addInputFlags, FILE_HELP, type InputFlags, loadProblem } from './flags/input.js';
import { addOutputFlags, type OutputFlags, openOutput } from './flags/output.js';

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description('Count the knife changes of a plan as written. Exits with 1 if it breaks a rule.')
    .argument('<file>', FILE_HELP)
    .action(checkFile);
  addInputFlags(addOutputFlags(command));
  addExamples(command, {
    'check patterns.csv': 'See how a file is read, and what it costs as listed',
    'check edited-plan.xlsx': 'Score a plan that was changed by hand',
    'check plan.json --output sheet.html': 'Turn a saved plan into another format',
  });
}

async function checkFile(file: string, flags: InputFlags & OutputFlags): Promise<void> {
  const output = await openOutput(flags);
  const problem = await loadProblem(file, flags);
  const { check } = await import('../runner/check.js');
  const { result, breaks } = check(problem);
  await output.writeResult(result);
  if (breaks.length === 0) return;
  const heading = `The plan breaks a rule in ${counted(breaks.length, 'place')}:`;
  throw new Error([heading, ...breaks].join('\n  '));
}
