import { expect, test } from 'vitest';
import { formatDuration, parseDuration } from '../../src/formats/duration.js';

test.each([
  ['500ms', 500],
  ['1.5s', 1500],
  ['2m 5s', 125_000],
  ['8h', 28_800_000],
  ['1d 2h', 93_600_000],
])('%s is read and written', (text, ms) => {
  expect(parseDuration(text)).toBe(ms);
  expect(formatDuration(ms)).toBe(text);
});

test.each(['10', '', '-1s', '5 parsecs', '1s!'])('%j is refused', (text) => {
  expect(() => parseDuration(text)).toThrow('is not a duration');
});
