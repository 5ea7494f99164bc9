import { describe, expect, it } from 'vitest';
import { runCli } from '../../support/cli.js';
import { openFarm } from '../../support/farm.js';
import { openQueueCli } from '../../support/queue-cli.js';
import { SMALL } from '../../support/queue-problems.js';

const MISTAKES = {
  'watch nobody': 'There is no job "nobody"',
  'result nobody': 'There is no job "nobody"',
  'cancel --batch noon': 'There is no batch "noon"',
  'report noon': 'There is no batch "noon"',
  retry: "Give a job's id or --batch NAME.",
  'delete a --batch b': 'not both',
  'submit a.json --start-at tonight': 'Write a time of day (22:00)',
  'submit a.json --finish-by 2001-01-01T06:00': 'has passed',
  'submit a.json a.json --id one': 'can name one job',
  'list --state done': 'Allowed choices are delayed, waiting',
  'list --redis localhost:6379': 'is not a valid URL',
  'worker --concurrency 0': 'Use a whole number from 1',
};

describe('a mistake in a queue command', () => {
  it('gets a message with the fix, no stack trace, and exit code 2', async (t) => {
    const { run } = await openQueueCli(t, { 'a.json': SMALL });
    for (const [line, message] of Object.entries(MISTAKES)) {
      const { code, stdout, stderr } = await run(line);
      expect([line, code, stdout, stderr]).toEqual([line, 2, '', expect.stringContaining(message)]);
      expect(stderr).not.toMatch(/^\s+at /m);
    }
  });

  it('never shows a Redis password, right or wrong', async (t) => {
    const { redis, command, spawnWorker } = await openFarm(t, {
      args: ['--requirepass', 's3cret'],
    });
    const urlWith = (password) => redis.url.replace('//', `//:${password}@`);
    const working = await spawnWorker({ args: ['--redis', urlWith('s3cret')] });
    const waiting = command(['worker', '--redis', urlWith('s3cret-not')]);
    await waiting.untilLogged('wants another password');
    const refused = await runCli(['list', '--redis', urlWith('s3cret-not')]);
    const unescaped = await runCli(['list', '--redis', urlWith('s3cret/#')]);

    expect([refused.code, unescaped.code]).toEqual([1, 2]);
    expect(JSON.stringify([working.seen, waiting.seen, refused, unescaped])).not.toContain(
      's3cret',
    );
  });
});
