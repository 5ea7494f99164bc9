import { isIsoDate } from '../model/due.js';

const CLOCK_TIME = /^([01]?\d|2[0-3]):([0-5]\d)$/;

/** A time of day (the next one, in local time), an ISO date-time, or a delay from now. */
export type Moment = string | { inMs: number };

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
