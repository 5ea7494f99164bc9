import { randomBytes } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { lock } from 'proper-lockfile';
import { InputError } from '../model/input-error.js';
import { quote } from '../model/text.js';
import type { PrivateRedis } from './settings.js';
import { startPrivateRedis } from './start.js';

const STALE_LOCK_MS = 3000;
const LOCK_RETRY_MS = 250;

/** Starts a durable Redis on this folder, with a password that only this process knows. */
export async function openDataFolder(folder: string): Promise<PrivateRedis> {
  const dataDir = resolve(folder);
  const unlock = await lockFolder(dataDir).catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'ELOCKED' ? 'another knifeplan serve is using it' : error.message;
    throw new InputError(`Cannot keep data in ${quote(folder)}: ${cause}. Choose another --data.`);
  });
  try {
    const redis = await startPrivateRedis({
      dataDir,
      password: randomBytes(24).toString('hex'),
      // A job is on disk before its submitter hears that it was accepted.
      args: ['--appendfsync', 'always'],
    });
    return { ...redis, stop: () => redis.stop().then(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
}

/** Two Redis servers on one folder would ruin its data. A killed owner's lock is waited out. */
async function lockFolder(folder: string): Promise<() => Promise<void>> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  return lock(folder, {
    lockfilePath: join(folder, 'in-use.lock'),
    stale: STALE_LOCK_MS,
    retries: {
      retries: (STALE_LOCK_MS + 1500) / LOCK_RETRY_MS,
      minTimeout: LOCK_RETRY_MS,
      factor: 1,
    },
  });
}
