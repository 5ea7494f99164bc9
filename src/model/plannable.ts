import { knifePositions } from './cost.js';
import { fromExact, toExact } from './exact.js';
import { MAX_LENGTH } from './limits.js';
import type { Pattern, Problem, Settings } from './problem.js';
import { counted, quote } from './text.js';

/** Every reason why no plan for this well-formed problem can be run. */
export function unplannableFaults(problem: Problem): string[] {
  return [
    ...problem.patterns.flatMap((pattern) => [
      ...tooWide(pattern, problem),
      ...tooManyRolls(pattern, problem),
      ...mismatchedLabels(pattern),
    ]),
    ...repeatedIds(problem.patterns),
    ...mixedDue(problem.patterns),
    ...knivesOutsideReel(problem),
  ];
}

function tooWide({ id, widths }: Pattern, settings: Settings): string[] {
  const { reelWidth, edgeTrim = 0, kerf = 0 } = settings;
  const needed = knifePositions(widths, settings)[widths.length - 1] + toExact(edgeTrim);
  if (needed <= toExact(reelWidth ?? MAX_LENGTH)) return [];
  const losses = [
    ...(edgeTrim > 0 ? [`an edge trim of 2 × ${edgeTrim}`] : []),
    ...(kerf > 0 && widths.length > 1 ? [`a kerf of ${widths.length - 1} × ${kerf}`] : []),
  ];
  const withLosses = losses.length > 0 ? ` with ${losses.join(' and ')}` : '';
  const fix =
    reelWidth === undefined
      ? `the limit is ${MAX_LENGTH}: use a larger unit`
      : `the reel is ${reelWidth}: take a roll out, or correct "reelWidth"`;
  return [`Pattern ${quote(id)} is ${fromExact(needed)} wide${withLosses}, but ${fix}.`];
}

function tooManyRolls({ id, widths }: Pattern, { maxRolls }: Settings): string[] {
  if (maxRolls === undefined || widths.length <= maxRolls) return [];
  return [
    `Pattern ${quote(id)} has ${widths.length} rolls, but the winder cuts at most ${maxRolls}: ` +
      'take rolls out, or correct "maxRolls".',
  ];
}

function mismatchedLabels({ id, widths, labels }: Pattern): string[] {
  if (!labels || labels.length === widths.length) return [];
  return [
    `Pattern ${quote(id)} has ${counted(widths.length, 'width')} but ` +
      `${counted(labels.length, 'label')}: give one label for each width, "" for none.`,
  ];
}

function repeatedIds(patterns: Pattern[]): string[] {
  const firstUse = new Map<string, number>();
  return patterns.flatMap(({ id }, index) => {
    const first = firstUse.get(id);
    if (first !== undefined) {
      return `Patterns ${first + 1} and ${index + 1} both have the id ${quote(id)}: rename one.`;
    }
    firstUse.set(id, index);
    return [];
  });
}

function mixedDue(patterns: Pattern[]): string[] {
  const numbered = patterns.find(({ due }) => typeof due === 'number');
  const dated = patterns.find(({ due }) => typeof due === 'string');
  if (!numbered || !dated) return [];
  return [
    `Pattern ${quote(numbered.id)} is due ${numbered.due}, but pattern ${quote(dated.id)} is due ` +
      `${quote(dated.due)}: use numbers for every "due", or dates for every one.`,
  ];
}

function knivesOutsideReel({ currentKnives = [], reelWidth = MAX_LENGTH }: Settings): string[] {
  return currentKnives.flatMap((position, index) =>
    position > reelWidth
      ? `Knife ${index + 1} of "currentKnives" is at ${position}, outside the reel of ` +
        `${reelWidth}: measure it from the reel's left edge, or correct "reelWidth".`
      : [],
  );
}
