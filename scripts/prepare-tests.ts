// Makes sure of the programs that the tests need.
import { ensureChromium } from './setup/chromium.js';
import { ensureRedis } from './setup/redis.js';
import { SetupError } from './setup/system-package.js';

try {
  await ensureRedis();
  await ensureChromium();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`The tests cannot run. ${error.message}`);
  process.exitCode = 1;
}
