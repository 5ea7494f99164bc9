import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { inputErrorOf } from './input-error.js';
import { quote } from './text.js';

type Issue = z.core.$ZodIssue;
export type Path = readonly PropertyKey[];

/** An object that refuses unknown keys, and suggests the nearest known one. */
export function closedObject<Shape extends z.ZodRawShape>(
  shape: Shape,
  fixForOtherTypes: string,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? fixForUnknownKey(issue.keys[0], Object.keys(shape))
        : fixForOtherTypes,
  });
}

/**
 * Parses, or throws an `InputError` that reads "place is value: fix".
 * The schema's own error texts are the fixes.
 */
export function parseWith<Output>(
  schema: z.ZodType<Output>,
  input: unknown,
  placeOf: (path: Path) => string,
): Output {
  const parsed = schema.safeParse(input, { reportInput: true });
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.flatMap(intendedBranch);
  // A misspelt key also shows up as a missing one, and the misspelling is the better lead.
  const unknownKeys = issues.filter((issue) => issue.code === 'unrecognized_keys');
  const shown = unknownKeys.length > 0 ? unknownKeys : issues;
  throw inputErrorOf([...new Set(shown.map((issue) => describe(issue, placeOf(issue.path))))]);
}

function describe(issue: Issue, place: string): string {
  if (issue.code === 'unrecognized_keys') {
    return `Unknown key ${quote(issue.keys[0])} in ${place}: ${issue.message}`;
  }
  const value = issue.input === undefined ? 'missing' : quote(issue.input);
  return `${place[0].toUpperCase()}${place.slice(1)} is ${value}: ${issue.message}.`;
}

/** A union fails in every branch; the user meant the one branch that has the value's type. */
function intendedBranch(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const ofThatType = issue.errors.filter(
    (branch) => !branch.some(({ code, path }) => code === 'invalid_type' && path.length === 0),
  );
  if (ofThatType.length !== 1) return [issue];
  return ofThatType[0]
    .map((inner) => ({ ...inner, path: [...issue.path, ...inner.path] }))
    .flatMap(intendedBranch);
}

function fixForUnknownKey(key: string, known: string[]): string {
  const nearest = closest(key.slice(0, 100), known);
  const edits = distance(key.slice(0, 100).toLowerCase(), nearest.toLowerCase());
  const isLikelyTypo = edits <= Math.max(1, nearest.length / 3);
  if (isLikelyTypo) return `did you mean "${nearest}"?`;
  const otherwise = known.includes('meta') ? 'move it under "meta"' : 'remove it';
  return `the nearest known key is "${nearest}". Rename it, or ${otherwise}.`;
}
