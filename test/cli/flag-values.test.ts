import { expect, test } from 'vitest';
import { lengths } from '../../src/cli/flags/values.js';

test.each(['40,80,140.5', '40, 80,140.5', '40; 80; 140.5', '40 80 140.5'])(
  '%j is a list',
  (text) => {
    expect(lengths(text)).toEqual([40, 80, 140.5]);
  },
);

test.each(['40,5;80,5', '900 1,380', '900,1,050'])('%j is not cut inside a number', (text) => {
  expect(() => lengths(text)).toThrow('such as 40,80,140.5');
});
