import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';

test('scores the patterns exactly as written', async () => {
  const input = '50,40,60,40\n30,50,50,50\n60,40,40,40';
  const { code, stdout } = await runCli(['check', '-', '--format', 'json'], { input });
  const { knifeChanges, asListed, steps } = JSON.parse(stdout);
  expect({ code, knifeChanges, asListed }).toEqual({ code: 0, knifeChanges: 11, asListed: 11 });
  expect(steps[1]).toMatchObject({ positions: [30, 80, 130, 180], changes: 4 });
});

test('names each break of a rule, and still gives the cost', async () => {
  const input = 'id,widths,due,pinned\nA,50-40,2,\nB,50-30,1,\nC,50-20,,yes';
  const { code, stdout, stderr } = await runCli(['check', '-'], { input });
  expect(stderr).toContain('Step 2: pattern "B" is due 1, but runs after "A"');
  expect(stderr).toContain('Step 3: pattern "C" is pinned');
  expect(stdout).toContain('4 knife changes');
  expect(code).toBe(1);
});
