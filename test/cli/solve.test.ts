import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runCli, scratchFolder, startCli } from '../support/cli.js';

const THREE = '50-40-60-40\n30-50-50-50\n60-40-40-40\n';
/** Far too large to be proved optimal, so its search goes on. */
const HARD = Array.from({ length: 200 }, (_, row) =>
  Array.from({ length: 8 }, (_, roll) => 400 + (((row + 3) * (roll + row * row)) % 211) * 7).join(),
).join('\n');

async function startHardSearch(flags: string[], cwd?: string) {
  const args = ['solve', '-', '--time', '1h', '--threads', '1', ...flags];
  const run = startCli(args, { input: HARD, cwd });
  await vi.waitFor(() => expect(run.seen.stderr).toContain('Searching'), { timeout: 30_000 });
  return run;
}

test('prints the plan on stdout, and how the file was read on stderr', async () => {
  const { code, stdout, stderr } = await runCli(['solve', '-'], { input: THREE });
  expect(stdout).toContain('7 knife changes, against 11 as listed: 4 saved (36%).');
  expect(stdout.match(/\d\*/g)).toHaveLength(7);
  expect(stderr).toContain('Read standard input as plain text');
  expect(code).toBe(0);
});

test('rule flags win over the file', async () => {
  const input = '{"reelWidth": 50, "kerf": 0, "patterns": [[30, 30, 40], [60, 45]]}';
  const flags =
    '--reel-width 120 --kerf 2 --edge-trim 1 --max-rolls 3 --current-knives 9,7 --unit cm';
  const { stdout } = await runCli(['solve', '-', '--format', 'json', ...flags.split(' ')], {
    input,
  });
  expect(JSON.parse(stdout)).toMatchObject({
    knifeChanges: 5,
    reelWidth: 120,
    kerf: 2,
    edgeTrim: 1,
    maxRolls: 3,
    currentKnives: [9, 7],
    unit: 'cm',
  });
});

test("--output replaces a file in its extension's format, and leaves nothing else", async () => {
  const cwd = await scratchFolder({ 'in.txt': THREE, 'plan.XLSX': 'old' });
  const solved = await runCli(['solve', 'in.txt', '--output', 'plan.XLSX'], { cwd });
  expect(solved).toMatchObject({ code: 0, stdout: '' });
  expect(await readdir(cwd)).toEqual(['in.txt', 'plan.XLSX']);
  const checked = await runCli(['check', '-'], { input: await readFile(join(cwd, 'plan.XLSX')) });
  expect(checked.stdout).toContain('7 knife changes');
});

test('Ctrl-C prints the best plan so far', async () => {
  const { child, done } = await startHardSearch(['--format', 'json']);
  child.kill('SIGINT');
  const { code, stdout } = await done;
  const result = JSON.parse(stdout);
  expect(result.stopReason).toBe('cancelled');
  expect(result.steps).toHaveLength(200);
  expect(code).toBe(0);
});

test('a plan whose folder has gone during the search goes to stdout', async () => {
  const cwd = await scratchFolder({ 'out/old.txt': '' });
  const { child, done } = await startHardSearch(['--output', 'out/plan.csv'], cwd);
  await rm(join(cwd, 'out'), { recursive: true });
  child.kill('SIGTERM');
  const { code, stdout, stderr } = await done;
  expect(JSON.parse(stdout).steps).toHaveLength(200);
  expect(stderr).toContain('Cannot write out/plan.csv');
  expect(code).toBe(1);
});

test('--help has examples', async () => {
  const { code, stdout } = await runCli(['solve', '--help']);
  expect(stdout).toMatch(/Examples:\n.*\n {2}knifeplan solve/);
  expect(code).toBe(0);
});

test.each([
  ['solve -', '{"patterns": [[50, 40]', 'malformed in line 1, column 23'],
  ['solve -', '{"paterns": [[50]]}', 'did you mean "patterns"?'],
  ['solve -', '{"patterns": [[50, 0]]}', 'Width 2 of pattern 1 is 0'],
  ['check -', '{"patterns": [[-5]]}', 'Width 1 of pattern 1 is -5'],
  ['check -', '{"patterns": [["wide"]]}', 'Width 1 of pattern 1 is "wide"'],
  ['solve - --reel-width 100', THREE, 'is 190 wide, but the reel is 100'],
  ['check -', '{"patterns": []}', 'at least one pattern'],
  ['check missing.csv', '', 'Cannot read missing.csv: there is no such file'],
  ['solve - --tiem 5s', THREE, 'Did you mean --time?'],
  ['solve - --time 5', THREE, 'such as 500ms'],
  ['solve - --method exact', HARD, 'past the reach'],
  ['solve - --time 1h --output missing/plan.csv', HARD, 'Cannot write --output'],
  ['solve - --time 1h --output plan.pdf', HARD, 'Cannot tell a format'],
])('%s exits with 2 (case %#)', async (line, input, cause) => {
  const { code, stdout, stderr } = await runCli(line.split(' '), {
    input,
    cwd: await scratchFolder(),
  });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
});
