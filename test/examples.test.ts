import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from './support/cli.js';
import { useInstallation } from './support/installation.js';
import { runProgram } from './support/run-program.js';

const at = useInstallation();

function runExample(command: string, file = 'examples/three-patterns.json') {
  const [program, ...args] = command.split(' ');
  const env = { REDIS_URL: at.redis.url, KNIFEPLAN_URL: at.server.url };
  return runProgram(program, [...args, file], { env });
}

it.each([
  ['node examples/library.js', 'Best so far: 7'],
  ['examples/curl.sh', 'event: improved'],
])('%s submits a job and follows it to its plan', async (command, progress) => {
  const { code, stdout, stderr } = await runExample(command);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toContain(progress);
  expect(stdout).toContain('7 knife changes, against 10 as listed');
});

// A tiny job can be over before the example hears of its progress, so this one takes a whole day.
it('node examples/bullmq.js shows the progress of a job, and its end', async () => {
  const run = await runExample('node examples/bullmq.js', 'examples/paper-mill-day.json');
  const stdout = expect.stringMatching(
    /^Best so far: \d+\n.*knife changes, against \d+ as listed/s,
  );
  expect(run).toEqual({ code: 0, stdout, stderr: '' });
});

it.each(['node examples/library.js', 'node examples/bullmq.js', 'examples/curl.sh'])(
  '%s fails with the reason when the file is no problem',
  async (command) => {
    const folder = await scratchFolder({
      'typo.json': '{ "patterns": [[500]], "reelWdith": 900 }',
    });
    const { code, stderr } = await runExample(command, join(folder, 'typo.json'));
    expect(code).toBe(1);
    expect(stderr).toContain('Unknown key');
  },
);
