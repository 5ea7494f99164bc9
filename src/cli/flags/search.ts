import { type Command, Option } from 'commander';
import { MAX_THREADS } from '../../model/limits.js';
import { METHODS, type Method } from '../../model/methods.js';
import type { Options } from '../../model/options.js';
import { duration, wholeNumber } from './values.js';

export interface SearchFlags {
  time?: number;
  unimproved?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  method?: Method;
}

export function addSearchFlags(command: Command): Command {
  return command
    .optionsGroup('Search:')
    .option('--time <duration>', 'stop after this long: 500ms, 30s, 8h (default: 10s)', duration)
    .option('--unimproved <duration>', 'stop after this long without a better plan', duration)
    .option('--iterations <n>', 'stop after this many moves, in place of the 10s', wholeNumber(1))
    .option('--seed <n>', 'seed of the random choices (default: 1)', wholeNumber(0))
    .option('--threads <n>', 'search threads (default: the cores)', wholeNumber(1, MAX_THREADS))
    .addOption(new Option('--method <name>', 'how to plan; search by default').choices(METHODS))
    .optionsGroup('Options:');
}

/** Only what was typed: the defaults are filled in where the search runs. */
export function searchOptions(flags: SearchFlags): Options {
  const { time: timeMs, unimproved: unimprovedMs, iterations, seed, threads, method } = flags;
  const options = { timeMs, unimprovedMs, iterations, seed, threads, method };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
