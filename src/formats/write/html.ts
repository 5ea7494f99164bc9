import type { Result, Step } from '../../model/result.js';
import { counted } from '../../model/text.js';
import { SHEET_STYLE } from './html-style.js';
import { element, textElement } from './markup.js';
import { freedKnives, movedKnives } from './moves.js';
import { pictureOf } from './svg.js';
import { headline, knivesNowSentence, rulesSentence, stepFacts } from './wording.js';

/** Narrower than the svg file, so that its text is large enough on an upright page. */
const PRINTED_PICTURE_WIDTH = 860;

/** The sheet for the winder: one file that loads nothing and runs nothing. */
export function resultHtml(result: Result): string {
  const { steps } = result;
  const title = result.name || 'Knife plan';
  const picture = pictureOf(result, PRINTED_PICTURE_WIDTH);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
${textElement('title', {}, title)}
<style>${SHEET_STYLE}ol { --box: ${boxWidthMm(steps)}mm; }</style>
</head>
<body>
${textElement('h1', {}, title)}
${introduction(result)}
<figure>
${picture.key()}
${steps.map((_, index) => picture.steps(index, index + 1)).join('\n')}
</figure>
<section>
${textElement('h2', {}, 'Step by step')}
${textElement('p', { class: 'faint' }, howToRead(result))}
${steps.map((_, index) => stepBlock(result, index)).join('\n')}
</section>
</body>
</html>
`;
}

/** Wide enough for "stays" and the longest position. */
function boxWidthMm(steps: Step[]): number {
  const digits = steps.map(({ positions }) => Math.max(...positions.map((at) => `${at}`.length)));
  return Math.ceil(9 + 2.2 * Math.max(...digits));
}

function introduction(result: Result): string {
  const { steps } = result;
  const sets = steps.reduce((sum, { repeat }) => sum + repeat, 0);
  const facts = [
    `${counted(steps.length, 'step')}, ${counted(sets, 'set')}.`,
    rulesSentence(result),
    knivesNowSentence(result),
  ];
  return (
    textElement('p', {}, headline(result)) +
    textElement('p', { class: 'faint' }, facts.filter(Boolean).join(' '))
  );
}

function howToRead({ unit, edgeTrim }: Result): string {
  const edgeKnife = edgeTrim ? ` The edge knife stays at ${edgeTrim} throughout.` : '';
  return (
    'Each box is a roll, with the knife at its right edge. ' +
    `Positions are ${unit ? `in ${unit} ` : ''}from the reel's left edge.${edgeKnife}`
  );
}

function stepBlock(result: Result, index: number): string {
  const step = result.steps[index];
  const moved = movedKnives(result, index);
  const heading = element(
    'header',
    {},
    textElement('h3', {}, `Step ${index + 1}`),
    textElement('b', {}, `Pattern ${step.id}`),
    textElement('span', {}, stepFacts(step, { oneSetToo: true }).join(' · ')),
  );
  const rolls = step.widths.map((_, roll) => rollBox(step, roll, moved[roll]));
  return element(
    'article',
    {},
    heading,
    textElement('p', {}, instruction(step, freedKnives(result, index))),
    element('ol', {}, ...rolls),
  );
}

function instruction({ changes, positions }: Step, freed: number[]): string {
  const staying = positions.length - changes;
  const spare = freed.length - changes;
  const stay = staying === 0 ? '' : `; ${staying} ${staying === 1 ? 'stays' : 'stay'}`;
  const task = changes === 0 ? 'No knife to move.' : `Move ${knives(changes)}${stay}.`;
  if (freed.length === 0) return task;
  const balance = spare > 0 ? `, and park ${spare}` : `, and bring in ${-spare} more`;
  return `${task} Take from ${freed.join(', ')}${spare === 0 ? '' : balance}.`;
}

function knives(count: number): string {
  return counted(count, 'knife', 'knives');
}

function rollBox({ widths, positions, labels }: Step, roll: number, isMoved: boolean): string {
  return element(
    'li',
    isMoved ? { class: 'move' } : {},
    textElement('span', {}, widths[roll]),
    labels?.[roll] ? textElement('small', {}, labels[roll]) : '',
    element('b', {}, textElement('i', {}, isMoved ? '▼ to' : 'stays'), ` ${positions[roll]}`),
  );
}
