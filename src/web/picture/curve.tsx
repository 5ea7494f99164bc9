import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { formatDuration } from '../../formats/duration.js';
import type { HistoryPoint } from '../../model/job.js';
import { useWidth } from '../hooks/use-width.js';
import { figure } from '../wording.js';
import { costTicks, timeTicks } from './ticks.js';

const HEIGHT = 200;
const PAD = { top: 10, right: 14, bottom: 24, left: 44 };

interface Props {
  /** At least one, in order of time. */
  points: HistoryPoint[];
  asListed: number;
  /** Search time so far. */
  nowMs: number;
}

/** Knife changes against search time, between the cost as listed and the lower bound. */
export function Curve({ points, asListed, nowMs }: Props): JSX.Element {
  const frame = useRef<HTMLElement>(null);
  const width = useWidth(frame) || 300;
  const [first, last] = [points[0], points[points.length - 1]];
  const endMs = Math.max(nowMs, last.elapsedMs, 1);
  const worst = Math.max(asListed, first.knifeChanges);
  // The chart ends a little under the bound. The first, weak ones would flatten the curve.
  const costs = costTicks(Math.max(0, last.lowerBound - (worst - last.lowerBound) / 10), worst);
  const [low, high] = [costs[0], costs[costs.length - 1]];
  const x = (ms: number): number => PAD.left + (ms / endMs) * (width - PAD.left - PAD.right);
  const y = (cost: number): number =>
    PAD.top + ((high - cost) / (high - low)) * (HEIGHT - PAD.top - PAD.bottom);
  const stairs = (key: 'knifeChanges' | 'lowerBound', shown: HistoryPoint[]): string =>
    `${shown.map((point) => `H${x(point.elapsedMs)}V${y(point[key])}`).join('')}H${x(endMs)}`;
  const best = `M${x(0)} ${y(worst)}${stairs('knifeChanges', points)}`;
  const bounds = points.filter(({ lowerBound }) => lowerBound >= low);
  const bound = `M${x(bounds[0].elapsedMs)} ${y(low)}${stairs('lowerBound', bounds)}`;
  const summary = `From ${asListed} to ${last.knifeChanges} knife changes`;

  return (
    <figure ref={frame} class="curve">
      <svg viewBox={`0 0 ${width} ${HEIGHT}`} role="img" aria-label={summary}>
        {costs.map((cost) => (
          <g key={cost}>
            <path class="grid" d={`M${x(0)} ${y(cost)}H${x(endMs)}`} />
            <text x={PAD.left - 7} y={y(cost) + 4} text-anchor="end">
              {figure(cost)}
            </text>
          </g>
        ))}
        {timeTicks(endMs).map((ms) => (
          <text key={ms} x={x(ms)} y={HEIGHT - 6} text-anchor="middle">
            {ms === 0 ? 0 : formatDuration(ms)}
          </text>
        ))}
        <path class="saved" d={`${best}V${y(asListed)}H${x(0)}Z`} />
        <path class="line listed" d={`M${x(0)} ${y(asListed)}H${x(endMs)}`} />
        <path class="line bound" d={bound} />
        <path class="line best" d={best} />
        <circle cx={x(endMs)} cy={y(last.knifeChanges)} r={4} />
      </svg>
      <figcaption>
        <span class="listed">As listed</span>
        <span class="best">Best plan</span>
        <span class="bound">Lower bound</span>
      </figcaption>
    </figure>
  );
}
