import type { JSX } from 'preact';
import type { Parameters } from './upload.js';

const MORNING_HOUR = 6;

/** The times are as a datetime-local field holds them, or empty. */
export interface Schedule {
  batch: string;
  startAt: string;
  finishBy: string;
}

export function defaultSchedule(): Schedule {
  const now = new Date();
  const morning = new Date(now);
  morning.setHours(now.getHours() < MORNING_HOUR ? MORNING_HOUR : 24 + MORNING_HOUR, 0, 0, 0);
  const batch = `runs-${localTime(now).replace('T', '-').replace(':', '')}`;
  return { batch, startAt: '', finishBy: localTime(morning) };
}

/** The times go with their zone, since the server may be in another. */
export function batchParameters({ batch, startAt, finishBy }: Schedule): Parameters {
  const instant = (time: string): string => time && new Date(time).toISOString();
  return { batch, startAt: instant(startAt), finishBy: instant(finishBy) };
}

function localTime(date: Date): string {
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

interface Props {
  schedule: Schedule;
  onChange(schedule: Schedule): void;
}

export function BatchFields({ schedule, onChange }: Props): JSX.Element {
  const bind = (name: keyof Schedule): { value: string; onInput(event: Event): void } => ({
    value: schedule[name],
    onInput: ({ target }) => onChange({ ...schedule, [name]: (target as HTMLInputElement).value }),
  });
  return (
    <>
      <label class="field">
        <span>Batch name</span>
        <input required {...bind('batch')} />
      </label>
      <label class="field">
        <span>Start at</span>
        <input type="datetime-local" {...bind('startAt')} />
        <small>Leave it empty to start now.</small>
      </label>
      <label class="field">
        <span>Finish by</span>
        <input type="datetime-local" {...bind('finishBy')} />
        <small>
          The time until then is shared among the runs. Clear it to set a time for each.
        </small>
      </label>
    </>
  );
}
