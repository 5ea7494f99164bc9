import { z } from 'zod';
import { isIsoDate } from '../model/due.js';
import { MAX_TIME_MS } from '../model/limits.js';

const CLOCK_TIME = /^([01]?\d|2[0-3]):([0-5]\d)$/;
const FIX = 'use a time of day such as "22:00", or a date and time such as "2027-03-01T06:00"';

/** A time of day (the next one, in local time), an ISO date-time, or a delay from now. */
export const momentSchema = z.union(
  [
    z.string().refine(isMomentText, FIX),
    z.strictObject({ inMs: z.number('use milliseconds, up to a year').min(0).max(MAX_TIME_MS) }),
  ],
  FIX,
);

export type Moment = z.infer<typeof momentSchema>;

export function isMomentText(text: string): boolean {
  return CLOCK_TIME.test(text) || (text.includes(':') && isIsoDate(text));
}

/** In milliseconds since 1970. A time of day is the first one after `notBefore`. */
export function resolveMoment(moment: Moment, now: number, notBefore = now): number {
  if (typeof moment !== 'string') return now + Math.round(moment.inMs);
  const clock = CLOCK_TIME.exec(moment);
  // Date.parse does not take a zone that is given in whole hours.
  if (!clock) return Date.parse(moment.replace(/(:\d\d(?:\.\d+)?[+-]\d\d)$/, '$1:00'));
  const onDay = (daysAhead: number): number => {
    const date = new Date(notBefore);
    date.setDate(date.getDate() + daysAhead);
    return date.setHours(Number(clock[1]), Number(clock[2]), 0, 0);
  };
  return onDay(0) > notBefore ? onDay(0) : onDay(1);
}
