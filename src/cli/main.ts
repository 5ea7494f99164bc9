#!/usr/bin/env node
import { CommanderError } from 'commander';
import { InputError } from '../model/input-error.js';
import { createProgram } from './program.js';
import { tell } from './terminal.js';

const EXIT_FAILURE = 1;
const EXIT_BAD_INPUT = 2;

function explain(error: unknown): number {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (!(error instanceof Error)) throw error;
  tell(`error: ${process.env.KNIFEPLAN_DEBUG ? error.stack : error.message}`);
  return error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  process.exit(error.code === 'EPIPE' ? undefined : explain(error));
});
// With nobody left to read the progress, the work is still worth finishing.
process.stderr.on('error', () => {});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = explain(error);
}
