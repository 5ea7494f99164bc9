import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findRedisServer } from '../../src/private-redis/find-redis.js';
import { startPrivateRedis } from '../../src/private-redis/start.js';

/**
 * A real Redis for one test or one file: from PATH, or else in a container.
 * `kill` is a crash. `restart` kills it if it still runs, and brings it back on the same port;
 * if it is `durable`, with every write that it had answered.
 */
export async function startRedis({ durable = false, args = [] as string[] } = {}) {
  const flags = durable ? ['--appendfsync', 'always', ...args] : args;
  if (findRedisServer()) return startFromPath(durable, flags);
  const { startInContainer } = await import('./redis-container.js');
  return startInContainer(durable, flags);
}

export type TestRedis = Awaited<ReturnType<typeof startRedis>>;

async function startFromPath(durable: boolean, args: string[]) {
  const folder = await mkdtemp(join(tmpdir(), 'knifeplan-redis-'));
  const settings = { args: ['--dir', folder, ...args], dataDir: durable ? folder : undefined };
  let redis = await startPrivateRedis(settings);
  const { url, port } = redis;
  return {
    url,
    port,
    kill: () => redis.kill(),
    async restart() {
      await redis.kill();
      redis = await startPrivateRedis({ ...settings, port });
    },
    async stop() {
      await redis.kill();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
