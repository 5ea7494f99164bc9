import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { scheduleOf } from '../../src/queue/client/submit-options.js';
import { isMomentText, resolveMoment } from '../../src/queue/moment.js';

const resolved = (moment, now) => new Date(resolveMoment(moment, Date.parse(now))).toISOString();

describe('a moment', () => {
  beforeEach(() => void vi.stubEnv('TZ', 'Europe/Helsinki'));
  afterEach(() => void vi.unstubAllEnvs());

  it.each([
    ['22:00', '2027-03-01T16:00Z', '2027-03-01T20:00:00.000Z'],
    ['6:00', '2027-03-01T16:00Z', '2027-03-02T04:00:00.000Z'],
    ['18:00', '2027-03-01T16:00Z', '2027-03-02T16:00:00.000Z'],
    ['06:00', '2027-03-27T16:00Z', '2027-03-28T03:00:00.000Z'],
    ['2027-03-02T06:00', '2027-03-01T16:00Z', '2027-03-02T04:00:00.000Z'],
    ['2027-03-02 06:00:30Z', '2027-03-01T16:00Z', '2027-03-02T06:00:30.000Z'],
    ['2027-03-02T06:00+01', '2027-03-01T16:00Z', '2027-03-02T05:00:00.000Z'],
    ['2027-03-02T06:00-0130', '2027-03-01T16:00Z', '2027-03-02T07:30:00.000Z'],
    [{ inMs: 90_000 }, '2027-03-01T16:00Z', '2027-03-01T16:01:30.000Z'],
  ])('%j at %s is %s', (moment, now, expected) => {
    expect(resolved(moment, now)).toBe(expected);
  });

  it('as a deadline is the first such time after the start', () => {
    const now = Date.parse('2027-03-01T03:00Z');
    const night = scheduleOf({ startAt: '22:00', finishBy: '06:00' }, now);
    expect(night.finishBy - night.startAt).toBe(8 * 3_600_000);
  });

  it.each(['24:00', '6', '06:60', '2027-03-01', '2027-02-30T06:00', ''])('is not %j', (text) => {
    expect(isMomentText(text)).toBe(false);
  });
});
