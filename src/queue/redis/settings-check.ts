import type { Redis } from 'ioredis';

/** What in Redis's settings could lose jobs. INFO is used, since hosted services forbid CONFIG. */
export async function settingsWarnings(redis: Redis): Promise<string[]> {
  const info = await redis.info();
  const setting = (name: string): string | undefined =>
    new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
  const policy = setting('maxmemory_policy') ?? 'noeviction';
  if (policy === 'noeviction') return [];
  return [
    `Redis is set to evict keys (maxmemory-policy ${policy}), so it loses jobs and plans ` +
      'when it is full: set maxmemory-policy to noeviction.',
  ];
}
