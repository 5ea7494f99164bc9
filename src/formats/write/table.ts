import type { Result, Step } from '../../model/result.js';
import { printable } from '../../model/text.js';
import { movedKnives } from './moves.js';
import { alignedLines, displayWidth, pad, type TextCell, type TextColumn } from './text-table.js';
import { gapSentence, knivesNowSentence, rulesSentence, totalSentence } from './wording.js';

/** What the terminal can do. Without it, the table is plain and is not wrapped. */
export interface Screen {
  columns?: number;
  colour?: boolean;
}

interface StepColumn extends TextColumn {
  cell(step: Step, index: number): TextCell;
  /** A column that would say the same for every step is left out. */
  isNeededFor?(step: Step): boolean;
}

const STEP_COLUMNS: StepColumn[] = [
  { title: 'Step', align: 'right', cell: (_, index) => index + 1 },
  { title: 'Pattern', cell: ({ id }) => id },
  { title: 'Sets', align: 'right', cell: (step) => step.repeat, isNeededFor: (s) => s.repeat > 1 },
  { title: 'Pinned', cell: ({ pinned }) => (pinned ? 'yes' : ''), isNeededFor: (s) => !!s.pinned },
  { title: 'Due', cell: ({ due }) => due, isNeededFor: ({ due }) => due !== undefined },
  { title: 'Changes', align: 'right', cell: ({ changes }) => changes },
];
const LINE_TITLES = ['cut   ', 'knives', 'labels'];
const MIN_ROOM_FOR_ROLLS = 24;

export function resultTable(result: Result, screen: Screen = {}): string {
  const sections = [
    heading(result),
    stepLines(result, screen),
    [totalSentence(result), gapSentence(result)],
  ];
  const texts = sections.filter((lines) => lines.length > 0).map((lines) => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}

function heading(result: Result): string[] {
  return [result.name ?? '', rulesSentence(result), knivesNowSentence(result)]
    .filter(Boolean)
    .map(printable);
}

function stepLines(result: Result, { columns = Infinity, colour = false }: Screen): string[] {
  const { steps } = result;
  const shown = STEP_COLUMNS.filter(({ isNeededFor }) => !isNeededFor || steps.some(isNeededFor));
  const [titles, ...fronts] = alignedLines(
    shown,
    steps.map((step, index) => shown.map(({ cell }) => cell(step, index))),
  );
  const indent = ' '.repeat(titles.length);
  const room = Math.max(MIN_ROOM_FOR_ROLLS, columns - `${indent}  ${LINE_TITLES[0]}`.length);
  const numberWidth = steps.reduce((widest, step) => Math.max(widest, longestNumber(step)), 0);
  const lines = steps.flatMap((step, index) => {
    const rolls = rollCells(step, movedKnives(result, index), numberWidth, colour);
    return wrap(rolls, room)
      .flatMap(rollLines)
      .map((line, row) => `${row === 0 ? fronts[index] : indent}  ${line}`.trimEnd());
  });
  return [`${titles}  Rolls, left to right (* knife moved)`, ...lines];
}

function longestNumber({ widths, positions }: Step): number {
  return Math.max(...[...widths, ...positions].map((length) => String(length).length));
}

/** For each roll, its width, its knife and its label, padded to stand under each other. */
function rollCells(step: Step, moved: boolean[], numberWidth: number, colour: boolean): string[][] {
  return step.widths.map((width, roll) => {
    const label = step.labels?.some(Boolean) ? [printable(step.labels[roll])] : [];
    const cellWidth = Math.max(numberWidth, ...label.map(displayWidth));
    const [cut, knife, ...labels] = [width, step.positions[roll], ...label].map(
      (value) => ` ${pad(String(value), cellWidth, 'right')}`,
    );
    const marked = colour ? `\u001b[1;33m${knife}*\u001b[0m` : `${knife}*`;
    return [`${cut} `, moved[roll] ? marked : `${knife} `, ...labels.map((text) => `${text} `)];
  });
}

function wrap(rolls: string[][], room: number): string[][][] {
  const groups: string[][][] = [[]];
  let used = 0;
  for (const roll of rolls) {
    if (used > 0 && used + roll[0].length > room) {
      groups.push([]);
      used = 0;
    }
    groups[groups.length - 1].push(roll);
    used += roll[0].length;
  }
  return groups;
}

function rollLines(rolls: string[][]): string[] {
  return rolls[0].map((_, line) => LINE_TITLES[line] + rolls.map((roll) => roll[line]).join(''));
}
