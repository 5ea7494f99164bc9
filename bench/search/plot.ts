import { formatDuration } from '../../src/formats/duration.js';
import { coordinate, element, textElement } from '../../src/formats/write/markup.js';
import { counted } from '../../src/model/text.js';

export interface Point {
  readonly timeMs: number;
  readonly threads: number;
  readonly excess: number;
}

const SIZE = { width: 640, height: 320 };
const AREA = { left: 60, right: 540, top: 44, bottom: 270 };
const COLOURS = ['#b45309', '#1d4ed8', '#047857', '#7e22ce'];

/** Mean excess against time on a log scale, with a line for each number of threads. */
export function plotOf(points: readonly Point[]): string {
  const times = [...new Set(points.map(({ timeMs }) => timeMs))];
  const [shortest, longest] = [Math.min(...times), Math.max(...times)];
  const worst = Math.max(1, ...points.map(({ excess }) => excess));
  const step = Math.ceil(worst / 6);
  const levels = Array.from({ length: Math.ceil(worst / step) + 1 }, (_, level) => level * step);
  const share = (ms: number): number =>
    Math.log(ms / shortest) / (Math.log(longest / shortest) || 1);
  const x = (ms: number): number => AREA.left + (AREA.right - AREA.left) * share(ms);
  const y = (excess: number): number =>
    AREA.bottom - ((AREA.bottom - AREA.top) * excess) / levels[levels.length - 1];

  const grid = levels.flatMap((level) => [
    element('line', { x1: AREA.left, x2: AREA.right, y1: y(level), y2: y(level), stroke: '#ddd' }),
    textElement('text', { x: AREA.left - 10, y: y(level) + 4, 'text-anchor': 'end' }, `${level} %`),
  ]);
  const ticks = times.map((ms) =>
    textElement(
      'text',
      { x: x(ms), y: AREA.bottom + 22, 'text-anchor': 'middle' },
      formatDuration(ms),
    ),
  );
  const lines = [...new Set(points.map(({ threads }) => threads))].map((threads, index) => {
    const colour = COLOURS[index % COLOURS.length];
    const dots = points
      .filter((point) => point.threads === threads)
      .map(({ timeMs, excess }) => ({ cx: coordinate(x(timeMs)), cy: coordinate(y(excess)) }));
    const path = dots.map(({ cx, cy }) => `${cx},${cy}`).join(' ');
    return element(
      'g',
      { fill: colour },
      element('polyline', { points: path, fill: 'none', stroke: colour, 'stroke-width': 2 }),
      ...dots.map((dot) => element('circle', { ...dot, r: 4 })),
      textElement(
        'text',
        { x: AREA.right + 16, y: AREA.top + 4 + 20 * index },
        `● ${counted(threads, 'thread')}`,
      ),
    );
  });
  return `${element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...SIZE, 'font-family': 'sans-serif', 'font-size': 13 },
    element('rect', { ...SIZE, fill: 'white' }),
    textElement('text', { x: 16, y: 22, 'font-weight': 'bold' }, 'Mean excess against search time'),
    ...grid,
    ...ticks,
    ...lines,
  )}\n`;
}
