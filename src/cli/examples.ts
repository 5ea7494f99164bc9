import type { Command } from 'commander';

/** Ends the command's help with examples: what follows "knifeplan", and what that does. */
export function addExamples(command: Command, examples: Record<string, string>): Command {
  const lines = Object.entries(examples).map(
    ([words, purpose]) => `  # ${purpose}\n  knifeplan ${words}`,
  );
  return command.addHelpText('after', `\nExamples:\n${lines.join('\n\n')}`);
}
