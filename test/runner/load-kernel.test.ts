import { expect, test } from 'vitest';
import { CLI } from '../support/cli.js';
import { runProgram } from '../support/run-program.js';

function solveIn8Gigabytes(NODE_OPTIONS: string) {
  const solve = [process.execPath, CLI, 'solve', 'examples/night-shift.csv'];
  return runProgram('sh', ['-c', 'ulimit -v 8000000 && exec "$@"', 'sh', ...solve], {
    env: { NODE_OPTIONS },
  });
}

test('under a limit on address space, the error names a fix that works', async () => {
  const refused = await solveIn8Gigabytes('');
  expect(refused.code).toBe(1);
  const [, advised] = refused.stderr.match(/set NODE_OPTIONS=([\w-]+)/) ?? [];
  const fixed = await solveIn8Gigabytes(advised);
  expect(fixed.stdout).toContain('knife changes, against 38 as listed');
  expect(fixed.code).toBe(0);
});
