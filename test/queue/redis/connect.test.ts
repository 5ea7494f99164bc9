import { describe, expect, it } from 'vitest';
import { createClient } from '../../../src/queue/client/create-client.js';
import { openQueue, until } from '../../support/queue.js';
import { SMALL } from '../../support/queue-problems.js';

describe("the URL's database", () => {
  it('holds the jobs', async (t) => {
    const { redis, raw, closing } = await openQueue(t);
    await closing(createClient({ redis: `${redis.url}/3` })).submit(SMALL);
    expect((await raw.info('keyspace')).match(/^db\d+/gm)).toEqual(['db3']);
  });

  it('is never swapped for another, if Redis has no such one', async (t) => {
    const { redis, raw, closing, addWorker } = await openQueue(t);
    const url = `${redis.url}/99`;
    const client = closing(createClient({ redis: url }));
    const warnings = [];
    addWorker({ redis: url, logger: { info() {}, warn: (text) => warnings.push(text) } });

    for (const _attempt of [1, 2, 3]) {
      await expect(client.submit(SMALL)).rejects.toThrow(/out of range|connection lost/);
    }
    await until(() => warnings.some((text) => text.includes('out of range')));
    expect(await raw.keys('*')).toEqual([]);
  });
});
