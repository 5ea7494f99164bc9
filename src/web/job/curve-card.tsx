import type { JSX } from 'preact';
import type { HistoryPoint, JobInfo } from '../../model/job.js';
import type { Result } from '../../model/result.js';
import { Curve } from '../picture/curve.js';
import { useSearchTime } from './use-search-time.js';

interface Props {
  info: JobInfo;
  best: Result;
  history: HistoryPoint[];
}

export function CurveCard({ info, best, history }: Props): JSX.Element {
  const nowMs = useSearchTime(info);
  return (
    <section class="card stack">
      <h2>Knife changes over time</h2>
      <Curve points={[...history, newest(history, best)]} asListed={best.asListed} nowMs={nowMs} />
    </section>
  );
}

/** The history and the plan arrive apart, and either can be ahead. */
function newest(history: HistoryPoint[], best: Result): HistoryPoint {
  const last = history.at(-1) ?? best;
  return {
    elapsedMs: Math.max(last.elapsedMs, best.elapsedMs),
    knifeChanges: Math.min(last.knifeChanges, best.knifeChanges),
    lowerBound: Math.max(last.lowerBound, best.lowerBound),
  };
}
