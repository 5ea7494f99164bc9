import { findRedis } from '../../src/private-redis/find-redis.js';
import { installSystemPackage } from './system-package.js';

/** Makes sure that a private Redis can be started: from PATH, else in Docker, else by installing. */
export async function ensureRedis(): Promise<void> {
  if (!(await findRedis())) await installSystemPackage('Redis');
}
