import { expect, test } from 'vitest';
import { distinctFileNames, safeFileName } from '../../src/formats/file-name.js';

test.each([
  ['PM2 Süd', 'PM2-Süd.csv'],
  ['../../etc/plan', 'etc-plan.csv'],
  ['C:\\plans\\a', 'C-plans-a.csv'],
  ['..', 'plan.csv'],
  ['nul', 'nul_.csv'],
])('%j becomes %s', (name, fileName) => expect(safeFileName(name, 'csv')).toBe(fileName));

test('names that would meet are numbered', () => {
  expect(['a b', 'A/b', 'a-b'].map(distinctFileNames('csv'))).toEqual([
    'a-b.csv',
    'A-b.2.csv',
    'a-b.3.csv',
  ]);
});
