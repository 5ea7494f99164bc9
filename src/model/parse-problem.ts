import { roundLength } from './exact.js';
import { InputError, inputErrorOf } from './input-error.js';
import { MAX_PATTERNS, MAX_ROLLS } from './limits.js';
import { type Path, parseWith } from './parse-with.js';
import { unplannableFaults } from './plannable.js';
import {
  type Pattern,
  type Problem,
  type ProblemInput,
  problemInputSchema,
  type Settings,
  settingsSchema,
} from './problem.js';
import { counted, quote } from './text.js';

type PatternInput = NonNullable<ProblemInput['patterns']>[number];

/**
 * The one way in for a problem, or for a result used as one. `overrides` win over its own keys.
 * What comes out is valid input again.
 */
export function parseProblem(input: unknown, overrides: Settings = {}): Problem {
  const merged = isRecord(input) ? { ...input, ...withoutUndefined(overrides) } : input;
  const listed = listedPatterns(merged);
  refuseOversize(listed);
  const parsed = parseWith(problemInputSchema, merged, (path) => placeOf(path, listed));
  const problem = {
    ...roundSettings(settingsSchema.parse(parsed)),
    patterns: completePatterns(patternsOrSteps(parsed)),
  };
  const faults = unplannableFaults(problem);
  if (faults.length > 0) throw inputErrorOf(faults);
  return problem;
}

/** Runs before the schema, which would first read every width of an input that is far too big. */
function refuseOversize(listed: unknown[]): void {
  if (listed.length > MAX_PATTERNS) {
    throw new InputError(
      `The problem has ${counted(listed.length, 'pattern')}, and the limit is ` +
        `${counted(MAX_PATTERNS, 'pattern')}: split it into several runs.`,
    );
  }
  listed.forEach((pattern, index) => {
    const widths = isRecord(pattern) ? pattern.widths : pattern;
    if (!Array.isArray(widths) || widths.length <= MAX_ROLLS) return;
    throw new InputError(
      `Pattern ${nameOf(pattern, index)} has ${counted(widths.length, 'roll')}, and the limit ` +
        `is ${MAX_ROLLS}: list the rolls of one set only, and put the number of sets in "repeat".`,
    );
  });
}

function patternsOrSteps({ patterns, steps }: ProblemInput): PatternInput[] {
  if (patterns && steps) {
    throw new InputError('The problem has both "patterns" and "steps": move them into one list.');
  }
  const list = patterns ?? steps;
  if (list) return list;
  throw new InputError('The problem has no "patterns": add some, such as [[50, 40, 60]].');
}

function completePatterns(inputs: PatternInput[]): Pattern[] {
  const objects = inputs.map((input) => (Array.isArray(input) ? { widths: input } : input));
  const givenIds = new Set(objects.flatMap(({ id }) => (id === undefined ? [] : [String(id)])));
  return objects.map(({ id, repeat = 1, widths, labels, pinned, due, meta }, index) => ({
    id: id === undefined ? freeId(index + 1, givenIds) : String(id),
    repeat,
    widths: widths.map(roundLength),
    ...withoutUndefined({ labels, pinned, due, meta }),
  }));
}

/** A pattern added to an earlier result may find its number taken by one of the old steps. */
function freeId(patternNumber: number, taken: Set<string>): string {
  let id = String(patternNumber);
  for (let suffix = 2; taken.has(id); suffix++) id = `${patternNumber}_${suffix}`;
  return id;
}

function roundSettings(settings: Settings): Settings {
  const rounded = withoutUndefined(settings);
  for (const key of ['reelWidth', 'edgeTrim', 'kerf'] as const) {
    if (rounded[key] !== undefined) rounded[key] = roundLength(rounded[key]);
  }
  if (rounded.currentKnives) rounded.currentKnives = rounded.currentKnives.map(roundLength);
  return rounded;
}

function placeOf([key, index, ...inner]: Path, listed: unknown[]): string {
  if (key === undefined) return 'the problem';
  if (typeof index !== 'number') return quote(key);
  if (key === 'currentKnives') return `knife ${index + 1} of "currentKnives"`;
  const pattern = `pattern ${nameOf(listed[index], index)}`;
  const last = inner.at(-1);
  if (last === undefined) return pattern;
  if (typeof last !== 'number') return `${quote(last)} of ${pattern}`;
  return `${inner[0] === 'labels' ? 'label' : 'width'} ${last + 1} of ${pattern}`;
}

function nameOf(pattern: unknown, index: number): string {
  const id = isRecord(pattern) ? pattern.id : undefined;
  const isUsable = typeof id === 'number' || (typeof id === 'string' && id !== '');
  return isUsable ? quote(String(id)) : String(index + 1);
}

function listedPatterns(input: unknown): unknown[] {
  const list = isRecord(input) ? (input.patterns ?? input.steps) : undefined;
  return Array.isArray(list) ? list : [];
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function withoutUndefined<Fields extends object>(fields: Fields): Partial<Fields> {
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined);
  return Object.fromEntries(defined) as Partial<Fields>;
}
