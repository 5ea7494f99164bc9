import { Redis } from 'ioredis';
import { expect, it, onTestFinished } from 'vitest';
import { startRedis } from './redis.js';

async function ask(url: string, command: string, ...args: string[]) {
  const connection = new Redis(url, { retryStrategy: null }).on('error', () => {});
  try {
    return await connection.call(command, ...args);
  } finally {
    connection.disconnect();
  }
}

it.each([
  { durable: true, after: 'kept' },
  { durable: false, after: null },
])('comes back on its port after a crash (durable: $durable)', async ({ durable, after }) => {
  const redis = await startRedis({ durable, args: ['--maxmemory', '64mb'] });
  onTestFinished(redis.stop);
  await ask(redis.url, 'set', 'key', 'kept');

  await redis.kill();
  await expect(ask(redis.url, 'ping')).rejects.toThrow();
  await redis.restart();

  expect(await ask(redis.url, 'get', 'key')).toBe(after);
  expect(await ask(redis.url, 'info', 'memory')).toContain('maxmemory:67108864');
});
