import type { Settings } from '../../model/problem.js';
import type { Result, Step } from '../../model/result.js';
import { counted } from '../../model/text.js';

export type Figures = Pick<Result, 'knifeChanges' | 'asListed' | 'lowerBound' | 'optimal'>;

/** "7 knife changes, against 11 as listed: 4 saved (36%)." */
export function totalSentence({ knifeChanges, asListed }: Figures): string {
  const total = counted(knifeChanges, 'knife change');
  if (knifeChanges === asListed) return `${total}, the same as listed.`;
  const listed = asListed.toLocaleString('en-US');
  return `${total}, against ${listed} as listed: ${savingPhrase({ knifeChanges, asListed })}.`;
}

/** "4 saved (36%)". A plan can cost more than an order as listed that breaks the rules. */
export function savingPhrase(figures: Pick<Result, 'knifeChanges' | 'asListed'>): string {
  const saved = figures.asListed - figures.knifeChanges;
  const count = Math.abs(saved).toLocaleString('en-US');
  if (saved < 0) return `${count} more`;
  return `${count} saved (${Math.round((100 * saved) / Math.max(1, figures.asListed))}%)`;
}

/** Whether a longer search could be worth the wait. */
export function gapSentence({ knifeChanges, lowerBound, optimal }: Figures): string {
  if (optimal) return 'This plan is proved optimal.';
  const bound = `No plan that keeps the rules has fewer than ${lowerBound.toLocaleString('en-US')}`;
  if (knifeChanges <= lowerBound) return `${bound}.`;
  const gap = (knifeChanges - lowerBound).toLocaleString('en-US');
  return `${bound}, so at most ${gap} more could be saved.`;
}

/** The line over a picture. Without a search, the bound is too weak to be worth printing. */
export function headline(result: Result): string {
  const hasTellingBound = result.optimal || result.stopReason !== 'heuristic';
  return totalSentence(result) + (hasTellingBound ? ` ${gapSentence(result)}` : '');
}

export function knivesNowSentence({ currentKnives = [] }: Settings): string {
  return currentKnives.length > 0 ? `Knives now at ${currentKnives.join(', ')}.` : '';
}

/** "Reel 2500 mm, edge trim 10 mm, at most 8 rolls", or nothing for a problem without rules. */
export function rulesSentence({ unit, reelWidth, edgeTrim, kerf, maxRolls }: Settings): string {
  const inUnit = unit ? ` ${unit}` : '';
  const rules = [
    reelWidth && `reel ${reelWidth}${inUnit}`,
    edgeTrim && `edge trim ${edgeTrim}${inUnit}`,
    kerf && `kerf ${kerf}${inUnit}`,
    unit && !(reelWidth || edgeTrim || kerf) && `widths in ${unit}`,
    maxRolls && `at most ${counted(maxRolls, 'roll')}`,
  ];
  const listed = rules.filter(Boolean).join(', ');
  return listed && `${listed[0].toUpperCase()}${listed.slice(1)}.`;
}

/** What there is to know of a step besides its cut: "12 sets", "pinned", "due 2027-03-01". */
export function stepFacts({ repeat, pinned, due }: Step, { oneSetToo = false } = {}): string[] {
  return [
    ...(repeat > 1 || oneSetToo ? [counted(repeat, 'set')] : []),
    ...(pinned ? ['pinned'] : []),
    ...(due === undefined ? [] : [`due ${String(due).replace('T', ' ')}`]),
  ];
}
