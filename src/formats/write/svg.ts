import type { Result } from '../../model/result.js';
import { element, textElement } from './markup.js';
import {
  type Canvas,
  canvasFor,
  fitted,
  MARGIN,
  STEP_HEIGHT,
  svgElement,
} from './picture/canvas.js';
import { FAINT_INK } from './picture/colours.js';
import { drawKey, KEY_HEIGHT } from './picture/key.js';
import { drawStep } from './picture/step.js';
import { headline, rulesSentence, totalSentence } from './wording.js';

// Nothing here needs Node, a style sheet or an id, so that a web page can draw with it too.

const HEADING_HEIGHT = 80;

/** A picture in parts, each an <svg> of the same width. Stacked, they join up. */
export interface Picture {
  /** The legend, the ruler and the current knives: KEY_HEIGHT high. */
  key(): string;
  /** The steps from `from` up to but not including `to`: each STEP_HEIGHT high. */
  steps(from: number, to: number): string;
}

export function pictureOf(result: Result, width?: number): Picture {
  const canvas = canvasFor(result, width);
  return {
    key: () => svgElement(canvas.width, KEY_HEIGHT, 'Legend and ruler', drawKey(canvas)),
    steps: (from, to) => {
      const label = to === from + 1 ? `Step ${to}` : `Steps ${from + 1} to ${to}`;
      return svgElement(canvas.width, (to - from) * STEP_HEIGHT, label, rows(canvas, from, to));
    },
  };
}

/** The whole picture, as a file. */
export function resultSvg(result: Result): string {
  const canvas = canvasFor(result);
  const stepsTop = HEADING_HEIGHT + KEY_HEIGHT;
  const height = stepsTop + result.steps.length * STEP_HEIGHT + MARGIN;
  const body = [
    element('rect', { width: canvas.width, height, fill: '#fff' }),
    heading(canvas),
    lowered(HEADING_HEIGHT, drawKey(canvas)),
    lowered(stepsTop, rows(canvas, 0, result.steps.length)),
  ];
  return `${svgElement(canvas.width, height, totalSentence(result), `\n${body.join('\n')}\n`)}\n`;
}

function heading({ result, width }: Canvas): string {
  const line = (text: string, y: number, size: number, style = {}): string => {
    const shown = fitted(text, size, width - 2 * MARGIN);
    return textElement('text', { x: MARGIN, y, 'font-size': size, ...style }, shown);
  };
  return [
    line(result.name || 'Knife plan', 30, 18, { 'font-weight': 600 }),
    line(headline(result), 51, 13),
    line(rulesSentence(result), 69, 12, { fill: FAINT_INK }),
  ].join('');
}

function rows(canvas: Canvas, from: number, to: number): string {
  return canvas.result.steps
    .slice(from, to)
    .map((_, row) => lowered(row * STEP_HEIGHT, drawStep(canvas, from + row)))
    .join('\n');
}

function lowered(y: number, drawing: string): string {
  return element('g', { transform: `translate(0 ${y})` }, drawing);
}
