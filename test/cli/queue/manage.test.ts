import { describe, expect, it } from 'vitest';
import { openQueueCli } from '../../support/queue-cli.js';
import { SMALL } from '../../support/queue-problems.js';

describe('knifeplan cancel, retry and delete', () => {
  it('take a job or a batch, and say what they did', async (t) => {
    const { client, run } = await openQueueCli(t);
    for (const id of ['a', 'b', 'c']) await client.submit(SMALL, { id, batch: 'night' });
    for (const [line, message] of [
      ['cancel a', 'Cancelled job "a".'],
      ['cancel a', 'Job "a" has ended already.'],
      ['cancel --batch night', 'Cancelled 2 jobs of batch "night".'],
      ['retry --batch night', 'Requeued 3 jobs of batch "night".'],
      ['delete b', 'Deleted job "b".'],
    ]) {
      expect(await run(line)).toEqual({ code: 0, stdout: '', stderr: `${message}\n` });
    }
    expect(await client.batch('night')).toMatchObject({ jobs: 2, counts: { waiting: 2 } });
  });
});
