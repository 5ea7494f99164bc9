import type { Result, Step } from '../../model/result.js';
import { movedKnives } from './moves.js';

/** A cell of a spreadsheet. A list of lengths shares one cell. */
export type Value = string | number | number[] | undefined;

export interface PlanColumn {
  title: string;
  value(step: Step, index: number): Value;
  /** For a column of knife positions: which knife, from 0. */
  knife?: number;
}

/**
 * A plan as one table with a row for each step, which reads back as the same problem.
 * Each row repeats the rules, so that rows can be deleted or sorted without losing them.
 */
export function planColumns(result: Result): PlanColumn[] {
  const { steps, name, unit, reelWidth, edgeTrim, kerf, maxRolls, currentKnives } = result;
  const rolls = Array.from(
    { length: Math.max(...steps.map(({ widths }) => widths.length)) },
    (_, roll) => roll,
  );
  const moved = ({ positions }: Step, index: number): number[] => {
    const isMoved = movedKnives(result, index);
    return positions.filter((_, knife) => isMoved[knife]);
  };
  const ifUsed = (...columns: PlanColumn[]): PlanColumn[] =>
    columns.some(({ value }) => steps.some((step, index) => value(step, index) !== undefined))
      ? columns
      : [];
  const rules = {
    'Plan name': name || undefined,
    Unit: unit || undefined,
    'Reel width': reelWidth,
    'Edge trim': edgeTrim,
    Kerf: kerf,
    'Max rolls': maxRolls,
  };
  const perRoll = (title: string, values: (step: Step) => Value[] | undefined): PlanColumn[] =>
    rolls.map((roll) => ({ title: `${title} ${roll + 1}`, value: (step) => values(step)?.[roll] }));
  return [
    { title: 'Step', value: (_, index) => index + 1 },
    { title: 'Pattern', value: ({ id }) => id },
    { title: 'Sets', value: ({ repeat }) => repeat },
    ...ifUsed({ title: 'Pinned', value: ({ pinned }) => (pinned ? 'yes' : undefined) }),
    ...ifUsed({ title: 'Due', value: ({ due }) => due }),
    { title: 'Changes', value: ({ changes }) => changes },
    ...perRoll('Width', ({ widths }) => widths),
    ...perRoll('Knife', ({ positions }) => positions).map((column, knife) => ({
      ...column,
      knife,
    })),
    { title: 'Moved', value: moved },
    ...ifUsed(...perRoll('Label', ({ labels }) => labels)),
    ...Object.entries(rules).flatMap(([title, value]) => ifUsed({ title, value: () => value })),
    ...ifUsed({
      title: 'Current knives',
      value: (_, index) => (index === 0 && currentKnives?.length ? currentKnives : undefined),
    }),
  ];
}

/** 1.125 is written 1.1250, so that no reader takes it for 1125. */
export function numberText(number: number): string {
  const text = String(number);
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

export function listText(lengths: number[]): string {
  return lengths.map(numberText).join(' | ');
}
