import { type Command, Option } from 'commander';
import { DATE_ORDERS, DECIMALS, LAYOUTS, type ReadOptions } from '../../formats/read/options.js';
import { describeReading } from '../../formats/read/summary.js';
import { InputError } from '../../model/input-error.js';
import type { Problem, Settings } from '../../model/problem.js';
import { readInputFile } from '../files.js';
import { tell } from '../terminal.js';
import { length, lengths, positiveLength, wholeNumber } from './values.js';

export const FILE_HELP = 'patterns as JSON, CSV, TSV, plain text or xlsx; - for standard input';

export type InputFlags = Omit<ReadOptions, 'rules'> & Omit<Settings, 'name' | 'meta'>;

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup('Shop-floor rules (these win over the file):')
    .option('--reel-width <length>', 'width of the reel', positiveLength)
    .option('--edge-trim <length>', 'strip lost at each edge of the reel', length)
    .option('--kerf <length>', 'width lost between two rolls', length)
    .option('--max-rolls <n>', 'most rolls that the winder cuts at once', wholeNumber(1))
    .option('--current-knives <list>', 'where the knives stand now: 40,80,140', lengths)
    .option('--unit <name>', 'unit to print after lengths; nothing is converted')
    .optionsGroup('Reading (needed only where a file is ambiguous):')
    .addOption(choice('--layout <name>', 'how the table holds its patterns', LAYOUTS))
    .addOption(choice('--decimal <mark>', 'the decimal mark', DECIMALS))
    .option('--encoding <name>', 'text encoding, such as windows-1250 or shift_jis')
    .addOption(choice('--date-order <order>', 'order of day, month and year', DATE_ORDERS))
    .option('--sheet <name>', 'sheet of a workbook, by name or number')
    .optionsGroup('Options:');
}

/** Reads the file, and says on stderr how it was read. Each error names the file. */
export async function loadProblem(file: string, flags: InputFlags): Promise<Problem> {
  const source = file === '-' ? 'standard input' : file;
  const bytes = await readInputFile(file);
  const { readProblem } = await import('../../formats/read/index.js');
  try {
    const { problem, summary } = await readProblem(bytes, readOptions(flags));
    tell(describeReading(summary, source).join('\n  '));
    return problem;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const faults = error.message.split('\n');
    throw new InputError([`${source}:`, ...faults].join(faults.length > 1 ? '\n  ' : ' '));
  }
}

function readOptions(flags: InputFlags): ReadOptions {
  const { layout, decimal, encoding, dateOrder, sheet } = flags;
  const { reelWidth, edgeTrim, kerf, maxRolls, currentKnives, unit } = flags;
  const rules = { reelWidth, edgeTrim, kerf, maxRolls, currentKnives, unit };
  return { layout, decimal, encoding, dateOrder, sheet, rules };
}

function choice(flag: string, description: string, values: readonly string[]): Option {
  return new Option(flag, description).choices(values);
}
